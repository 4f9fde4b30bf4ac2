auto &a = "a" "bc";
//        ^^^^^^^^ lvalue const char[4]
auto &b = "\u20AC" u8"x";
//        ^^^^^^^^^^^^^^ lvalue const char8_t[5]
auto &c = u"\U0001F600";
//        ^^^^^^^^^^^^^ lvalue const char16_t[3]
auto &d = LR"x(\n)")x";
//        ^^^^^^^^^^^^ lvalue const wchar_t[5]
static_assert(("\x1" "2")[0] == 1 && "\1234"[1] == '4');
auto &e = u"a" U"b";
//        ^^^^^^^^^ error: conflicting-strings
