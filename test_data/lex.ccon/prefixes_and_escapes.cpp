auto a = '\377';
//       ^^^^^^ prvalue char = -1
auto b = u8'a';
//       ^^^^^ prvalue char8_t = 97
auto c = u'\u20AC';
//       ^^^^^^^^^ prvalue char16_t = 8364
auto d = U'\x{1F600}';
//       ^^^^^^^^^^^^ prvalue char32_t = 128512
auto e = L'\o{101}';
//       ^^^^^^^^^^ prvalue wchar_t = 65
auto f = 'ab';
//       ^^^^ prvalue int = 24930
auto g = u'\U0001F600';
//       ^^^^^^^^^^^^^ error: invalid-character-literal
auto h = '\x100';
//       ^^^^^^^ error: invalid-escape
auto i = U'\uD800';
//       ^^^^^^^^^ error: invalid-escape
