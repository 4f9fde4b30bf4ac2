struct R {};
struct S : R {};
struct Hidden : private R {};
struct Base {
  virtual R *make();
  virtual void done() final;
  virtual void quiet() noexcept;
  virtual void look() const;
  void plain();
};
struct Good : Base { S *make() override; void quiet() noexcept override; };
struct A : Base { int make(); };
//^ error: override-return-type
struct B : Base { Hidden *make(); };
//^ error: override-return-type
struct C : Base { void done(); };
//^ error: invalid-override
struct D : Base { void quiet(); };
//^ error: override-exception-specification
struct E : Base { void look() override; };
//^ error: overrides-nothing
struct F : Base { void plain() final; };
//^ error: not-virtual
struct G : Base { void look() const = delete; };
//^ error: invalid-override
struct Left : virtual Base { void look() const; };
struct Right : virtual Base { void look() const; };
struct Torn : Left, Right {};
//^ error: no-unique-final-overrider
struct Settled : Left, Right { void look() const; };
