struct Shape { virtual void draw() = 0; };
struct Still : Shape { void draw() const; };
struct Drawn : Shape { void draw(); };
struct Twice : Still, Drawn {};
struct Left : virtual Shape { void draw(); };
struct Right : virtual Shape {};
struct Shared : Left, Right {};
struct Dying { virtual ~Dying() = 0; };
struct Dead : Dying {};
static_assert(__is_abstract(Still) && !__is_abstract(Drawn) && __is_abstract(Twice));
static_assert(__is_abstract(Right) && !__is_abstract(Shared) && !__is_abstract(Dead));
struct Holder { Shape s; };
//^ error: abstract-class
