template <class Self> struct Mixin { Self *self() { return static_cast<Self *>(this); } };

int own_name_in_base() {
    struct Local : Mixin<Local> { int x; };
    return Local().self()->x;
}
