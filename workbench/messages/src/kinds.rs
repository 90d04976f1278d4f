//! The messages. `english.rs` says what each means, and names its parts.
#![allow(missing_docs)]

use crate::Text;

/// Declares an enum for each kind of message, and [`Message`], which holds any of them.
macro_rules! kinds {
    ($($(#[$doc:meta])* $kind:ident { $($variants:tt)* })*) => {
        $(
            $(#[$doc])*
            #[derive(Clone, Debug, PartialEq, Eq)]
            #[non_exhaustive]
            pub enum $kind { $($variants)* }

            impl From<$kind> for Message {
                fn from(message: $kind) -> Self {
                    Self::$kind(message)
                }
            }
        )*

        /// Any message.
        #[derive(Clone, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Message { $($kind($kind)),* }
    };
}

/// A search's bound.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Bound {
    pub limit: usize,
    pub unit: Unit,
}

/// What a bound counts. It displays in English.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Unit {
    Steps,
    ProofSteps,
    Items,
    Conflicts,
    Substitutions,
    SymbolsWritten,
    CorrectedCells,
    CorrectedTokens,
    Nodes,
    States,
    Cells,
}

impl std::fmt::Display for Unit {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(crate::english::unit(*self))
    }
}

impl Bound {
    pub fn new(limit: usize, unit: Unit) -> Self {
        Self { limit, unit }
    }
}

kinds! {
    /// A guess of the reader.
    Guess {
        Encoding(&'static str), Antlr, Jflap, Cup, Prefix(Text), FirstGrammar(usize), Indented,
        Ebnf, Arrow(Text), NoArrow, Terminator(Text), Separator(Text), BareTerminal(Text), Unterminated(Text, Text),
        Numbers, Weights, Commas, Slashes, Fenced, Comment(Text), BlockComment(Text, Text), Title(usize), Skipped(Vec<usize>, usize),
        StartLine(Text), NamedStart(Text),  Letters(Text, Text), GluedLetters(Text, Text), BarOperator(Text),
        EmptyBeside, EmptyMark(Text), EndMarker(Text), Ignored(usize), Actions(usize), Precedence, Helpers(Text),
        Operator(Text), Class(Text), Exception(Text), OneTerminal(Text), HeadsNoRule(Text),
        Twice(Text), Undeclared(Text), BracketedHead(Text), Abbreviation(Text, Text), NonterminalInSentence(Text),
        LeadingBars, UsualPatterns(Vec<Text>, bool), StartsWithEof(Text), NamesOfTerminals,
    }

    /// A sign that the reader has misread.
    Warning {
        MaybeEmpty(Text), MaybeEbnf(Text), EbnfWithFaults(Text, usize), InformalEbnf, MaybeComment(Text), MaybeAction(Text, char),
        MaybeLetters(Text), OddTerminal(Text), BracketsAcross(Text), ManyTimes(Text, usize),
        MostUnreachable(usize, usize, Option<Text>), UselessGroup(Text), MaybeRule(Text),
        Misspelt(Text, Text), NearlyHead(Text, Text), MaybeTerminal(Text), MaybeCode(Text), MaybeSeveralHeads(Text), LeadingBar(Text), TwoVersions(Text), MaybeProse(Text),
        MaybeTerminator(Text), Wrapped, AlternativePerLine, NoSentence, SplitName(Text),
        DeclaredWithoutRule(Text), InexactPattern(Text), SeveralTrees(Text),
    }

    /// What goes around a guess or a warning.
    Aside { Note(Text), Warning(Text), OnLine(usize, Text), AndMore(Text, usize) }

    /// What goes around the errors of a file.
    Trouble {
        TryArrow(Text), TryNoArrow, OrTryPlain(Text), MoreLikeIt(usize, Vec<usize>, bool), Errors(Text, usize), OnLine(usize, Text),
        CannotRead(Text, Text), EmptyFolder(Text), NoQuestions(Text), OddQuestion(Text, usize, Text), SeeWorksheet,
        TrySmaller, Rejected(Text), LargeAutomaton(Bound),
        SyncNeedsPanic, SyncNoTerminal(Text), OnlyNoNonterminal(Text), OnlyPanic, GlobalHasNoTable, NoPicture, NoSpreadsheet, FragmentNeedsLatex, SpreadsheetOnTerminal, StdinTwice, TableNeedsShiftReduce, NothingToDraw, OnlySourceText,
    }

    /// A step of a rewrite.
    Rewrite {
        OtherOrder(Vec<Text>), DropUnproductive(Vec<Text>), DropUnused(Vec<Text>), DropRepeats(Text), Uncover(Vec<Text>),
        Substitute(Text, Text), RemoveImmediate(Text), Factor(Text), FactorIndirectly(Text, Vec<Text>),
        StillAlike(Text, Bound), NewStart(Text), RemoveEmpty, RemoveUnits, NameTerminals, CutIntoPairs, InNormalForm, Numbered(usize, Text), ReadAs, Unchanged, LostRoutines, Fragment(Text), StepsLeftOut(usize),
    }

    /// A title, a heading, or the head of a column.
    Label {
        AnalysisOf(Text), Rewriting(Text), ParsingWith(Text), AutomatonOf(&'static str, Text),
        SentencesOf(Text), ComparingWith(Text), MarkingWith(Text), WorksheetFor(Text), Settled, Chart, NormalForm,
        Sentences, Questions, Line, Length, Accepted, Rejected, Lookaheads, Scanned, Predicted, Completed, By,
        Verdict, Grammar, Steps, Sets, PredictionSets, Ll1Table, Findings, Conditions, Conflicts, TwoTrees, Result, Input,
        Trace, Leftmost, LeftmostInPart, Reductions, Tree, Collection, Picture, LrTable(&'static str), RightSides, Filling,
        Nullable, First, Follow, Rule, ChosenOn, Round, ByRule, Set, Gains, Because, Cells, Row, HasRule,
        InColumns, State, Items, Origin, Goto, Alternative(usize), Form, Stack, Call, Action, Handle,
        Yes, No, NoChange, Kernel, Closure, Inserted, Error, Unread, Key, Accepting, StateConflict(&'static str),
    }

    /// The controls of a page.
    Page { Start, Back, Play, Pause, Forward, End, Step, Next, Table, Derivation, HideComing, ChooseCell, ZoomIn, ZoomOut, Fit }

    /// What `analyze` finds.
    Finding {
        Start(Text), Nonterminals(usize, Text), Terminals(usize, Text), ErrorProduction(Text), Size(usize, usize, usize),
        Summary, LeftOut, EmptyLanguage, Unproductive(Vec<Text>), Unreachable(Vec<Text>), LeftRecursive(Vec<Text>),
        Immediate(Text, Vec<Text>), Indirect(Text, Vec<Text>), Hidden(Text, Vec<Text>), Cycle(Text, Vec<Text>),
        CommonPrefix(Text, Vec<usize>, Text), More(usize), DistinctStarts(Vec<Text>), OneEmpty(Vec<Text>),
        EmptyAndFollow(Vec<Text>), ByRules(Vec<usize>), TooBig(Bound), HasRoutines,
    }

    /// The answer.
    Answer {
        Ll1(Text), Ll1ButEmpty(Text), NotLl1(Text, usize), TheGrammar, TheNewGrammar, ByExpansion(&'static str),
        LlK(usize), OneIfCleaned, LeftRecursive(Text), EndlessPrefix(Text, Text),
        MoreThan(usize), LlKUndecided(usize, Bound), NoK, Ambiguous(Text), AmbiguityUndecided(Bound), Unambiguous,
        InClass(&'static str), NotInClass(&'static str), Accepted, Rejected(usize), FirstShown(usize),
        Classes(Vec<&'static str>, Vec<&'static str>), ClassesUndecided(Bound), HasConflicts(&'static str, usize, usize),
        ByPrecedence(&'static str), States(usize), TwoTrees, LinesAccepted(usize, usize), NoMoreSentences,
        MoreSentences, SentencesUndecided(Bound),
        Dead(Vec<Text>),
    }

    /// Why a set has a member, or a cell a rule.
    Reason {
        Rounds, RoundsUndecided(Bound), ComesFirst(Text), ComesAfter(Text, Text), Ends(Text, Text), IsStart(Text),
        Filling, InFirst, InFollow(Text), CanStart(Text, Text), IsEmpty(Text, Text, Text), DerivesEmpty(Text, Text, Text),
        RuleNumber(usize), FollowsHead(Text, Text, Text, Text), FollowsIn(Text, Text), FollowsStart(Text), Plainly(Text),
        NoRule(Text, Text), NoRuleButRecovery(Text, Text, Text),
    }

    /// A conflict, and what to do about it.
    Clash {
        Title(Vec<Text>, Vec<Text>), Selects(Text, Vec<usize>), Reached(Text, Text), ReachedOpenly(Text, Text, Text),
        ReachUndecided(Text, Bound), Unreached(Text), LeftOut(usize), RemoveRecursion(Text), NoBaseCase(Text), Factor,
        WriteOut, OneWayToEmpty(Text), StartAndFollow(Text, Text), PreferFirst(usize),
        InState(bool, usize, Vec<Text>, Vec<Text>), InTable(&'static str), Shift, Reduce(Text), Accept, ThereAreMore,
        WithInput(Text, Text), Settled(usize, Vec<Text>, Text, Text), Forbid,
    }

    /// What the entries of a table mean.
    Legend {
        Conflict, Default(usize), Panic, PanicOnTerminal, Phrase, Routine(Text, Vec<Text>, Text, Text), Lr, Augmented(Text),
        Pop, Skip, Delete, Insert(Text), Match, Accept, Picture, Lookaheads, Earley, Cyk,
        ShiftTo(usize), ReduceBy(usize), Accepts, Goto(usize, Text, usize),
        PanicOnLast, ArrowsLeftOut(usize),
    }

    /// A parse, and its steps.
    Parsing {
        Sentence(Text, usize, Text), Source(Text, Text, usize, Text), ByTable, ByDescent, ByBacktracking,
        ByShiftReduce(&'static str), ByCorrection, ByEarley, ByCyk, Rules(Vec<usize>), Reductions(Vec<usize>), Reversed, Repaired(Text), Kept(Text),
        Expand(Text), Try(Text), Retreat(Text), Reduce(Text), WithMessage(Text, Text), Match(Text), Mismatch(Text), Shift(usize), Error,
        Recover(Text), RecoverWithMessage(Text, Text), Accept, Finish,
        Insert(Text), Replace(Text, Text), Skip(Text), PopMissing(Text), Pop(Text),
    }

    /// An error in a sentence.
    Fault {
        AtToken(usize, Text), AtPlace(usize, usize, Text), End, NoTerminal(Text), At(Text), NothingFits(Text), Expected(Vec<Text>, Text),
        Inserted(Text, Text), Replaced(Text, Text), Deleted(Text, Text), GaveUp(Text, Text), WentOnWithout(Text, Text),
    }

    /// Why a grammar is unfit for a method, and what to try.
    Unfit {
        NotLl1(usize), Cell(Text, Vec<usize>), SeeAnalyze, NotInClass(&'static str), SeeStates(Text), LeftRecursive(Text),
        RoutineLoops, RoutineMustLeadOn, RoutineUnneeded, RoutineNeedsEmptyCell, NothingToCorrectTo, NoRuleLeft,
        Undecided(Bound), NoSuchRecovery, Try(Vec<Text>),
    }

    /// How a submission compares with the key.
    Grade {
        Passed(usize, usize), Passes(Text, Text), Fails(Text, Text), OnlyInKey(Text, bool), OnlyInSubmission(Text, bool),
        AgreeUpTo(usize), SameRules, Exhausted, Undecided(Bound), IsLl1, IsNotLl1, Unreadable(Text),
        ToReview(usize), NeedsReview(Text, Text), Student(Text, Text), IsDocument(&'static str), LastGrammar(usize, usize),
        StartsFrom(Text), ForeignTerminals(Vec<Text>), SkippedLine(usize), OtherPasses(usize, usize), OtherStartPasses(Text),
        NoReadingPasses, ReadingsDisagree, FromKey(Vec<Text>), NotSaidUnchanged, OtherGrammar(usize), OtherQuestions(usize), NewerSheet(usize), PartNeverAnswered, OtherName(Text), SameName, SeveralFiles, UnreadFile(Text, Text), HasPictures(Text), Damaged, UnpacksTooLarge(usize), TooMuchText(usize), TooManyFiles(usize), NestedArchive, NoFiles,
    }

    /// A student's answers, and why they are wrong.
    Marks {
        Score(Text, usize, usize), NoAnswers, OnLine(usize, Text, Text), NoQuestion, YesOrNo, Name, HowToAnswer, Predict,
        HowToFillGrid, Unanswered(usize), NotAsked(usize), Contradicted(usize), Deducted(usize), Review, Quoted(usize, Text),
        Missing(Text, Text), Extra(Text, Text), MissingRule(usize, Text), ExtraRule(usize, Text),
        Unknown(Text), NoTerminal(Text), IsNullable(Text), IsNotNullable(Text),
        StartsIt(Text), AllVanish, DerivesEmpty(Text), NeverStarts(Vec<Text>), NeverEmpty(Vec<Text>), OnlyInFirst,
        ComesAfter(Text, Text), Ends(Text, Text, Text), EndsInput(Text), Follows(Text), NeverFollows(Text, Vec<Text>),
        NeitherStartsNorVanishes(Text, Text), NeitherStartsNorFollows(Text, Text, Text), OtherRow(Text),
    }

    /// A line of pseudocode, or a whole procedure that is the same for every grammar.
    Pseudocode {
        Procedure(Text), If(Text), ElseIf(Text), Else, EndIf, End, Output(usize), Match(Text), Expected(Text),
        Report(Text), Synchronize, Skip, Matching, MatchingOrReporting, Main(Text), RecoveringMain(Text, Option<Text>),
        Retreating, RetreatingProcedure(Text), Attempt(usize, Text), And(Text, Text), Rest, Fail, RetreatingMain(Text),
    }
}

/// A guess or a warning about a grammar's file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Remark {
    pub message: Message,
    pub line: Option<usize>,
    /// How many more of its kind are left out.
    pub more: usize,
}

impl Remark {
    pub fn new(message: impl Into<Message>, line: Option<usize>) -> Self {
        Self { message: message.into(), line, more: 0 }
    }

    /// Whether the verdict may well be about another grammar than the author's.
    pub fn is_warning(&self) -> bool {
        matches!(self.message, Message::Warning(_))
    }

    pub fn text(&self, voice: crate::Voice) -> Text {
        // A remark is about the file, so its ε is the reader's.
        let voice = crate::Voice::new(voice.language, "ε");
        let text = voice.say(self.message.clone());
        let text = self.line.into_iter().fold(text, |text, line| voice.say(Aside::OnLine(line, text)));
        if self.more > 0 { voice.say(Aside::AndMore(text, self.more)) } else { text }
    }
}

impl Trouble {
    pub fn words(self, language: crate::Language) -> String {
        crate::Voice::new(language, "ε").say(self).plain()
    }
}
