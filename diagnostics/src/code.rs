use std::fmt;

/// Whether a diagnostic fails the run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Severity {
    /// The input is wrong.
    Error,
    /// The input is allowed, but is probably not what was meant.
    Warning,
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Error => "error",
            Self::Warning => "warning",
        })
    }
}

macro_rules! codes {
    ($($id:literal $name:ident $summary:literal,)*) => {
        /// The kind of a diagnostic. Its identifier, such as `E0101`, never changes meaning.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum Code {
            $(#[doc = concat!($id, ": ", $summary, ".")] $name,)*
        }

        impl Code {
            /// Every code.
            pub const ALL: &[Self] = &[$(Self::$name,)*];

            /// The stable identifier.
            pub const fn id(self) -> &'static str {
                match self { $(Self::$name => $id,)* }
            }

            /// What the code means, in a few words.
            pub const fn summary(self) -> &'static str {
                match self { $(Self::$name => $summary,)* }
            }
        }
    };
}

codes! {
    "E0001" StrayCharacter "a character that is no part of minic",
    "E0002" LookalikeCharacter "a character that only looks like one of minic's",
    "E0003" MalformedNumber "a malformed number",
    "E0004" IntegerTooLarge "an integer past 64 bits",
    "E0005" UnclosedComment "a comment that never ends",
    "E0006" BinaryFile "a file that is not text",
    "E0007" FileTooLarge "a file past the size limit",
    "E0008" MalformedLiteral "a malformed string or character",

    "E0100" UnexpectedToken "a token that does not belong where it stands",
    "E0101" MissingToken "a missing token",
    "E0102" UnclosedBracket "a bracket that is never closed",
    "E0103" UnopenedBracket "a bracket that closes nothing",
    "E0104" MisspeltKeyword "a misspelt keyword",
    "E0105" UntypedParameter "a parameter without a type",
    "E0106" WrongSeparator "a comma or a colon where it does not belong",
    "E0107" MissingParentheses "a condition or a function without its parentheses",
    "E0108" WrongOperator "an operator from another language",
    "E0109" KeywordAsName "a keyword used as a name",
    "E0110" ElseWithoutIf "an `else` that belongs to no `if`",
    "E0111" NotInMinic "a part of C that minic does not have",
    "E0112" DeclarationAsBody "a declaration as the body of a statement",
    "E0113" NestedTooDeeply "nesting past the limit",
    "E0114" MalformedDirective "a malformed directive",
    "E0115" UnreadHeader "a header that cannot be found or read",
    "E0116" RequestedError "an `#error` in a branch that is taken",
    "E0117" EmptyFile "a `.c` file that declares nothing",
    "E0118" ExpansionTooLarge "macros that expand past the limit",

    "E0200" UndeclaredName "an undeclared name",
    "E0201" DeclaredTwice "a name declared twice in one scope",
    "E0202" ConflictingDeclarations "declarations of one name that disagree",
    "E0203" DefinedTwice "a function defined twice",
    "E0204" NestedFunction "a function defined inside a block",
    "E0205" RepeatedParameter "two parameters of one name",
    "E0206" UnnamedParameter "an unnamed parameter in a definition",
    "E0207" WrongMain "a `main` of the wrong type",
    "E0208" SemicolonBeforeBody "a `;` between a function's header and its body",
    "E0209" InvalidType "words that make no type",
    "E0210" MisplacedStorage "a word such as `static` or `typedef` where it cannot stand",
    "E0211" NothingDeclared "a declaration with no name",
    "E0212" NeverDefined "a `static` function that is used and has no body",
    "E0213" UnknownMember "a member that its struct does not have",
    "E0214" StatementOutsideFunction "a statement outside any function, in a C program",

    "E0300" VoidVariable "a `void` variable, parameter or member",
    "E0301" NotAFunction "a call of a variable",
    "E0302" FunctionAsValue "a function used as a value",
    "E0303" VoidAsValue "a `void` expression used as a value",
    "E0304" ArgumentCount "a wrong number of arguments",
    "E0305" NotAssignable "a change to what is not a variable",
    "E0306" IntegerOperator "an integer operator on a real number",
    "E0307" ReturnMismatch "a `return` that disagrees with its function",
    "E0308" ReturnOutsideFunction "a `return` outside a function",
    "E0309" JumpOutsideLoop "`break` or `continue` with nothing to leave",
    "E0310" WrongType "a value of the wrong type",
    "E0311" InvalidOperands "an operator on a type that it does not take",
    "E0312" InvalidCast "a cast between types that do not convert",
    "E0313" ReadOnly "a change to a constant, or to a whole array",
    "E0314" IncompleteType "a type whose size is not known where it is needed",
    "E0315" NotConstant "a value that must be constant, and is not",
    "E0316" InvalidArray "an array with no length, or an impossible one",
    "E0317" InvalidInitializer "a first value that does not fit its variable",
    "E0318" WrongSelector "`.` or `->` on the wrong kind of value",
    "E0319" NoAddress "`&` before what is not a variable",
    "E0320" MisplacedLabel "`case` or `default` where no `switch` can jump",
    "E0321" RepeatedLabel "the same `case` twice in one `switch`",
    "E0322" InvalidJump "a `goto` with no label to go to, or a label that is written twice",
    "E0323" InvalidBitField "a bit-field with a wrong type or width, or used where it needs an address",

    "E0400" MalformedRule "a line of a grammar that is not a rule",
    "E0401" UnknownSymbol "a symbol that the grammar does not have",
    "E0402" BadRoutine "a recovery routine that is malformed, has no cell, or would loop",
    "E0403" GrammarTooLarge "a grammar past the size limits",
    "E0404" BadPattern "a pattern that is malformed or matches the empty text, or a lexer rule that minic cannot follow",
    "E0405" NoToken "text in a program that is no token of its grammar",
    "E0406" TokenOutOfPlace "a token that the grammar does not allow at its place in a program",
    "E0407" PastTheBound "a program that takes more work than the bound allows",

    "W0001" UnusedVariable "an unused local variable",
    "W0002" UnassignedRead "a local variable read before it can have a value",
    "W0003" FloatToInt "a real number stored in an integer with no cast",
    "W0004" AssignmentAsCondition "`=` in a condition, where `==` is expected",
    "W0005" EmptyIf "an `if` whose body is a lone `;`",
    "W0006" MissingReturn "a function that can end without its value",
    "W0007" UnreachableCode "unreachable code",
    "W0008" DivisionByZero "division by a constant zero",
    "W0009" IntegerOverflow "a constant that does not fit its variable",
    "W0010" FormatMismatch "a `printf` or `scanf` format that disagrees with its arguments",
    "W0011" StringsCompared "strings compared with `==`",
    "W0012" IndexOutOfBounds "a constant index outside its array",
    "W0013" LocalAddress "a local variable's address, returned",
    "W0014" ConstantInTest "a constant by itself as a part of a test",
    "W0015" LenientHeader "with `--lenient`: a system's header that minic does not have",
    "W0016" LenientFunctionType "with `--lenient`: `void main`, a missing result type, or a `return` that disagrees with it",
    "W0017" LenientExtension "with `--lenient`: a library name that is not in standard C",
    "W0018" LenientCall "with `--lenient`: a call of a function that is not declared yet",
    "W0019" LenientPunctuation "with `--lenient`: `= {}`, a spare `;`, or an empty file",
    "W0020" IntegerDivision "a division of integers whose result is used as a real number",
    "W0021" NoEffect "an expression that has no effect",
    "W0022" CaretAsPower "`^` used as a power",
    "W0023" LongCharacter "several characters in single quotes",
    "W0024" StringPlusNumber "a number added to a string",
    "W0025" OverflowingConstant "a calculation on constants that overflows",
    "W0026" UnorderedChange "a variable that one expression changes and also uses",
    "W0027" ChainedComparison "comparisons in a row, as in `0 < x < 10`",
    "W0028" FixedCondition "a test that is always true or always false",
    "W0029" PointerAgainstCharacter "a pointer compared with `'\\0'`",
    "W0030" Precedence "operators that apply in an unexpected order",
    "W0031" StraySemicolon "a loop or an `else` whose body is a stray `;`",
    "W0032" MisleadingIndentation "a statement that is indented under an `if` or a loop, and is outside it",
    "W0033" MisleadingElse "an `else` that lines up with one `if`, and belongs to another",
    "W0034" EndlessLoop "a loop whose condition nothing changes",
    "W0035" WrongDirection "a loop that steps away from its limit",
    "W0036" SharedCounter "an inner loop that counts with the counter of an outer one",
    "W0037" FallThrough "a `case` that goes on into the next one",
    "W0038" EndlessRecursion "a function that always calls itself",
    "W0039" MisspeltDefinition "a function whose name is nearly `main`, or nearly that of a prototype with no body",
    "W0040" LoopPastArray "a loop that runs past the end of an array",
    "W0041" SometimesUnassigned "a variable that has no value on some path",
    "W0042" NeverRead "a variable that is set and never read",
    "W0043" SizeOfPointer "`sizeof` of a pointer or of an array parameter, used as a length",
    "W0044" UseAfterFree "a pointer that is used after `free`",
    "W0045" BlankAfterFormat "a `scanf` format that ends in a space or a newline",
    "W0046" LeftoverLineEnd "`%c` straight after a number was read",
    "W0047" ContinuedComment "a `//` comment that ends in `\\`, and takes the next line with it",
    "W0048" UnusedLabel "a label that no `goto` names",
    "W0049" MacroGrouping "a macro or its argument that lacks parentheses, and is grouped in an unexpected way",
    "W0050" AllocationSize "memory from `malloc` whose size is that of another type",
    "W0051" NoTarget "a pointer that is followed while it is `NULL`, or has no value",
    "W0052" StringTooLong "a string that does not fit its array",

    "W0400" Conflict "a cell of an LL(1) table with more than one rule",
    "W0401" UnusedPattern "a pattern that never gives a terminal",
}

impl Code {
    /// The code with this identifier, in either letter case.
    pub fn from_id(id: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|code| code.id().eq_ignore_ascii_case(id))
    }

    /// Whether minic may have left a part of the program unread, or misread it, after an error with this code.
    pub fn leaves_text_unread(self) -> bool {
        use Code::*;
        matches!(
            self,
            NotInMinic | UnreadHeader | MalformedDirective | UnclosedComment | NestedTooDeeply | ExpansionTooLarge
        )
    }

    /// Whether it is about the characters or the syntax of a program, and not about names or types.
    pub fn is_about_syntax(self) -> bool {
        self < Self::UndeclaredName
    }

    /// Whether the code names an error or a warning.
    pub fn severity(self) -> Severity {
        if self.id().starts_with('W') { Severity::Warning } else { Severity::Error }
    }
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.id())
    }
}
