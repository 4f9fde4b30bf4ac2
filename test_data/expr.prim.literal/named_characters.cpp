static_assert('\N{LATIN SMALL LETTER A}' == 'a' && U'\N{GREEK SMALL LETTER PI}' == 0x3c0);
static_assert('\N{LINE FEED}' == '\n' && '\N{UNIT SEPARATOR}' == 0x1f && U'\N{APPLICATION PROGRAM COMMAND}' == 0x9f);
static_assert(U'\N{HANGUL SYLLABLE GA}' == 0xac00 && sizeof(u8"\N{EURO SIGN}") == 4);
auto lower = "\N{euro sign}";
//           ^ error: invalid-escape
auto unknown = "\N{NO SUCH THING}";
//             ^ error: invalid-escape
auto open = "\N{EURO SIGN";
//          ^ error: invalid-escape
