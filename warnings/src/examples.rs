//! Runs the examples that stand at the end of each warning's file.

use minic_diagnostics::{Certainty, Code, edited};

const HEAD: &str = "#include <assert.h>\n#include <ctype.h>\n#include <limits.h>\n#include <math.h>\n#include <stdio.h>\n#include <stdlib.h>\n\
    #include <string.h>\n#define SIZE 5\nenum { RED, GREEN };\nstruct node { int data[3]; struct node *next; } *list;\n\
    int n, m, v[SIZE], grid[2][3], *q; unsigned bits; double x; char c, s[9], *p;\nvoid show(void); int ask(void);\n";

/// What stands before and after an example.
pub(crate) struct Setting(&'static str, &'static str);

pub(crate) const IN_FUNCTION: Setting = Setting("void f(void) {\n", "\n}\n");
pub(crate) const AT_TOP_LEVEL: Setting = Setting("", "\n");

impl Setting {
    fn program(&self, example: &str) -> String {
        [HEAD, self.0, example, self.1].concat()
    }

    /// Each example gets just one warning, whose suggestion gives the second text. If that is empty, it only has help.
    #[track_caller]
    pub fn warns(&self, code: Code, examples: &[(&str, &str)]) {
        for &(wrong, right) in examples {
            let program = self.program(wrong);
            let found = minic::check(&program);
            assert_eq!(Vec::from_iter(found.iter().map(|found| found.code)), [code], "{wrong}");
            let Some(fix) = &found[0].fix else {
                assert!(right.is_empty() && found[0].help.is_some(), "no suggestion for {wrong}");
                continue;
            };
            assert_eq!(fix.certainty, Certainty::Guess, "{wrong}");
            let mended = edited(&program, &fix.edits);
            assert_eq!(mended.strip_prefix(HEAD), self.program(right).strip_prefix(HEAD));
            self.leaves_alone(&[right]);
        }
    }

    pub fn codes(&self, example: &str) -> Vec<Code> {
        minic::check(&self.program(example)).iter().map(|found| found.code).collect()
    }

    #[track_caller]
    pub fn leaves_alone(&self, examples: &[&str]) {
        examples.iter().for_each(|example| assert_eq!(minic::check(&self.program(example)), [], "{example}"));
    }
}
