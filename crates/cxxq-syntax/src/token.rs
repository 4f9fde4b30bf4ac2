//! The position-free tokens that the preprocessor gives the parser. [lex.token]

use cxxq_base::Symbol;

macro_rules! token_kinds {
    (variable { $($(#[$meta:meta])* $variable:ident,)* } fixed { $($fixed:ident = $text:literal,)* }) => {
        /// Alternative spellings (`and`, `<%`, `__const__`, `__decltype`) have the kind of the primary one.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[repr(u8)]
        pub enum TokenKind {
            $($(#[$meta])* $variable,)*
            $($fixed,)*
        }

        impl TokenKind {
            /// Every punctuator and keyword, with its primary spelling.
            pub const FIXED: &[(TokenKind, &str)] = &[$((Self::$fixed, $text),)*];

            /// The primary spelling of a punctuator or keyword.
            pub fn text(self) -> Option<&'static str> {
                match self {
                    $(Self::$variable => None,)*
                    $(Self::$fixed => Some($text),)*
                }
            }
        }
    };
}

token_kinds! {
    variable {
        Identifier,
        /// A preprocessing number, with any suffix.
        Number,
        /// A character literal, with its prefix, quotes and suffix.
        Character,
        /// A string literal, with its prefix, quotes and suffix. Adjacent ones are not yet joined.
        String,
        /// The first half of `>>`. A `Greater` always follows, so closing two template argument lists splits no token.
        GreaterJoined,
        /// A character that begins no token.
        Unknown,
        /// What a reader sees past the last token.
        End,
    }
    fixed {
        LParen = "(",
        RParen = ")",
        LBracket = "[",
        RBracket = "]",
        LBrace = "{",
        RBrace = "}",
        Semicolon = ";",
        Colon = ":",
        ColonColon = "::",
        Ellipsis = "...",
        Question = "?",
        Dot = ".",
        DotStar = ".*",
        Arrow = "->",
        ArrowStar = "->*",
        Tilde = "~",
        Bang = "!",
        Plus = "+",
        Minus = "-",
        Star = "*",
        Slash = "/",
        Percent = "%",
        Caret = "^",
        Amp = "&",
        Pipe = "|",
        Eq = "=",
        PlusEq = "+=",
        MinusEq = "-=",
        StarEq = "*=",
        SlashEq = "/=",
        PercentEq = "%=",
        CaretEq = "^=",
        AmpEq = "&=",
        PipeEq = "|=",
        EqEq = "==",
        BangEq = "!=",
        Less = "<",
        Greater = ">",
        LessEq = "<=",
        GreaterEq = ">=",
        Spaceship = "<=>",
        AmpAmp = "&&",
        PipePipe = "||",
        Shl = "<<",
        ShlEq = "<<=",
        ShrEq = ">>=",
        PlusPlus = "++",
        MinusMinus = "--",
        Comma = ",",
        Hash = "#",
        HashHash = "##",
        AlignasKw = "alignas",
        AlignofKw = "alignof",
        AsmKw = "asm",
        AutoKw = "auto",
        BoolKw = "bool",
        BreakKw = "break",
        CaseKw = "case",
        CatchKw = "catch",
        CharKw = "char",
        Char8Kw = "char8_t",
        Char16Kw = "char16_t",
        Char32Kw = "char32_t",
        ClassKw = "class",
        ConceptKw = "concept",
        ConstKw = "const",
        ConstevalKw = "consteval",
        ConstexprKw = "constexpr",
        ConstinitKw = "constinit",
        ConstCastKw = "const_cast",
        ContinueKw = "continue",
        CoAwaitKw = "co_await",
        CoReturnKw = "co_return",
        CoYieldKw = "co_yield",
        DecltypeKw = "decltype",
        DefaultKw = "default",
        DeleteKw = "delete",
        DoKw = "do",
        DoubleKw = "double",
        DynamicCastKw = "dynamic_cast",
        ElseKw = "else",
        EnumKw = "enum",
        ExplicitKw = "explicit",
        ExportKw = "export",
        ExternKw = "extern",
        FalseKw = "false",
        FloatKw = "float",
        ForKw = "for",
        FriendKw = "friend",
        GotoKw = "goto",
        IfKw = "if",
        InlineKw = "inline",
        IntKw = "int",
        LongKw = "long",
        MutableKw = "mutable",
        NamespaceKw = "namespace",
        NewKw = "new",
        NoexceptKw = "noexcept",
        NullptrKw = "nullptr",
        OperatorKw = "operator",
        PrivateKw = "private",
        ProtectedKw = "protected",
        PublicKw = "public",
        RegisterKw = "register",
        ReinterpretCastKw = "reinterpret_cast",
        RequiresKw = "requires",
        ReturnKw = "return",
        ShortKw = "short",
        SignedKw = "signed",
        SizeofKw = "sizeof",
        StaticKw = "static",
        StaticAssertKw = "static_assert",
        StaticCastKw = "static_cast",
        StructKw = "struct",
        SwitchKw = "switch",
        TemplateKw = "template",
        ThisKw = "this",
        ThreadLocalKw = "thread_local",
        ThrowKw = "throw",
        TrueKw = "true",
        TryKw = "try",
        TypedefKw = "typedef",
        TypeidKw = "typeid",
        TypenameKw = "typename",
        UnionKw = "union",
        UnsignedKw = "unsigned",
        UsingKw = "using",
        VirtualKw = "virtual",
        VoidKw = "void",
        VolatileKw = "volatile",
        WcharKw = "wchar_t",
        WhileKw = "while",
        GnuAlignofKw = "__alignof__",
        AttributeKw = "__attribute__",
        ExtensionKw = "__extension__",
        TypeofKw = "__typeof__",
        RestrictKw = "__restrict",
        Int128Kw = "__int128",
        Float128Kw = "__float128",
        Float16Kw = "_Float16",
        BFloat16Kw = "__bf16",
        ComplexKw = "_Complex",
        RealKw = "__real__",
        ImagKw = "__imag__",
        NullKw = "__null",
        LabelKw = "__label__",
        AtomicKw = "_Atomic",
        GnuThreadKw = "__thread",
    }
}

impl TokenKind {
    /// Whether its primary spelling is a word, which that of `and` is not.
    pub fn is_keyword(self) -> bool {
        self.text().is_some_and(|text| text.starts_with(|first: char| first == '_' || first.is_ascii_alphabetic()))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Token {
    pub kind: TokenKind,
    /// The spelling, with line splices removed.
    pub text: Symbol,
}

/// The place of a token within the run of tokens that was parsed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TokenIndex(pub u32);

/// The tokens from `start` up to, and without, `end`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Span {
    pub start: TokenIndex,
    pub end: TokenIndex,
}

impl Span {
    pub fn new(start: usize, end: usize) -> Self {
        Self { start: TokenIndex(start as u32), end: TokenIndex(end as u32) }
    }

    pub fn range(self) -> std::ops::Range<usize> {
        self.start.0 as usize..self.end.0 as usize
    }

    /// From the start of this span to the end of `last`.
    pub fn to(self, last: Span) -> Span {
        Span { start: self.start, end: last.end }
    }
}

impl From<TokenIndex> for Span {
    fn from(token: TokenIndex) -> Self {
        Self { start: token, end: TokenIndex(token.0 + 1) }
    }
}
