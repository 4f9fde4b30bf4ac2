// An unnamed bit-field is no member, so its access does not keep a class from being structural.
class Padded {
    int : 3;
public:
    int value;
};
template <Padded> struct Takes;

class Hidden {
    int bits : 3;
};
template <Hidden> struct Refuses;
//        ^ error: template-parameter-type
