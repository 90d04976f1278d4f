//! Output and `--fix` in awkward places: descriptors, pipes, closed folders, files with attributes, and no threads.

#![cfg(target_os = "linux")]

use std::fs::{self, Permissions};
use std::os::unix::fs::{MetadataExt, PermissionsExt, chown};
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use tempfile::TempDir;

const NOBODY: u32 = 65534;
const ACL: &str = "system.posix_acl_access";

/// A folder that anyone can read, with a copy of minic, since the build folder may be closed to others.
struct Desk(TempDir);

impl Desk {
    fn new() -> Self {
        let desk = Self(tempfile::tempdir().unwrap());
        desk.set_mode("", 0o755);
        // Another process does the copying: a thread of this one could pass the open file on to a child.
        assert!(Command::new("cp").arg(env!("CARGO_BIN_EXE_minic")).arg(desk.path("")).status().unwrap().success());
        desk
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn file(&self, name: &str, text: &str, mode: u32) -> PathBuf {
        fs::write(self.path(name), text).unwrap();
        self.set_mode(name, mode);
        self.path(name)
    }

    fn set_mode(&self, name: &str, mode: u32) {
        fs::set_permissions(self.path(name), Permissions::from_mode(mode)).unwrap();
    }

    fn is_roots(&self) -> bool {
        fs::metadata(self.path("")).unwrap().uid() == 0
    }

    fn shell(&self, script: &str) -> Command {
        let mut command = Command::new("bash");
        command.args(["-c", script]).current_dir(self.path(""));
        command
    }

    /// Root may do anything, so it runs the script as nobody.
    fn run_unprivileged(&self, script: &str) -> Output {
        let mut command = self.shell(script);
        if self.is_roots() {
            command.uid(NOBODY).gid(NOBODY);
        }
        command.output().unwrap()
    }
}

fn text(path: &Path) -> String {
    fs::read_to_string(path).unwrap()
}

/// The ACL `user::rw-, user:1234:rw-, group::r--, mask::rw-, other::r--`, as the kernel stores it.
fn acl() -> Vec<u8> {
    let entries = [(1_u16, 6_u16, u32::MAX), (2, 6, 1234), (4, 4, u32::MAX), (16, 6, u32::MAX), (32, 4, u32::MAX)];
    let entry = |(tag, rights, id): (u16, u16, u32)| {
        [&tag.to_le_bytes()[..], &rights.to_le_bytes(), &id.to_le_bytes()].concat()
    };
    2_u32.to_le_bytes().into_iter().chain(entries.into_iter().flat_map(entry)).collect()
}

#[test]
fn output_goes_through_descriptors_and_pipes() {
    let desk = Desk::new();
    desk.file("a.src", ";", 0o644);
    let token = "1:1     punctuation ;\n";
    for script in [
        "echo before > log; $EMIT /dev/stdout >> log; echo after >> log",
        "{ echo before; $EMIT /dev/stdout; echo after; } > log",
        "{ echo before >&2; $EMIT /proc/self/fd/2; echo after >&2; } 2> log",
        "echo before > log; $EMIT /dev/fd/3 3>> log; echo after >> log",
        "ln -s /dev/stdout link; echo before > log; $EMIT link >> log; echo after >> log",
        "mkfifo pipe; $EMIT pipe & { echo before; cat pipe; echo after; } > log; test -p pipe",
    ] {
        assert!(
            desk.shell(script).env("EMIT", "./minic -q --emit tokens a.src -o").status().unwrap().success(),
            "{script}"
        );
        assert_eq!(text(&desk.path("log")), format!("before\n{token}after\n"), "{script}");
    }
}

#[test]
fn a_writable_file_in_a_closed_folder_is_written_and_keeps_its_owner() {
    let desk = Desk::new();
    let (source, out) = (desk.file("a.src", "int a\n", 0o666), desk.file("out", &"old\n".repeat(100), 0o666));
    let owner = fs::metadata(&source).unwrap().uid();
    desk.set_mode("", 0o555);
    let output = desk.run_unprivileged("./minic --fix a.src && ./minic -q --emit ast a.src -o out");
    desk.set_mode("", 0o777);
    assert!(output.status.success(), "{output:?}");
    assert_eq!((text(&source), text(&out).lines().count()), ("int a;\n".to_owned(), 5));

    // In an open folder a copy could be made, but it would belong to whoever ran minic.
    desk.file("a.src", "int b\n", 0o666);
    assert!(desk.run_unprivileged("./minic --fix a.src").status.success());
    assert_eq!((text(&source), fs::metadata(&source).unwrap().uid()), ("int b;\n".to_owned(), owner));
}

#[test]
fn fix_keeps_the_acl_the_attributes_and_the_owner_and_adds_none() {
    let desk = Desk::new();
    let (marked, plain) = (desk.file("a.src", "int a\n", 0o644), desk.file("b.src", "int b\n", 0o664));
    let given = [
        (&marked, "user.mark", b"10".to_vec()),
        (&marked, ACL, acl()),
        (&desk.path(""), "system.posix_acl_default", acl()),
    ];
    for (path, name, value) in given {
        // A file system may have none, and then there is nothing to lose.
        assert!(
            xattr::set(path, name, &value).err().is_none_or(|error| error.kind() == std::io::ErrorKind::Unsupported)
        );
    }
    if desk.is_roots() {
        chown(&marked, Some(NOBODY), Some(NOBODY)).unwrap();
    }
    let state = |path: &Path| {
        let metadata = fs::metadata(path).unwrap();
        (
            metadata.uid(),
            metadata.gid(),
            metadata.mode(),
            ["user.mark", ACL].map(|name| xattr::get(path, name).ok().flatten()),
        )
    };
    let before = [state(&marked), state(&plain)];
    assert!(desk.shell("./minic -q --fix a.src b.src").status().unwrap().success());
    assert_eq!([state(&marked), state(&plain)], before);
    assert_eq!([text(&marked), text(&plain)], ["int a;\n", "int b;\n"]);
}

#[test]
fn with_no_thread_to_be_had_one_does_all() {
    let desk = Desk::new();
    desk.file("a.src", "break;", 0o644);
    desk.file("b.src", &(0..20_000).map(|n| format!("void f{n}(void) {{}}\n")).collect::<String>(), 0o644);
    let output = desk.run_unprivileged("ulimit -u 1; exec ./minic a.src b.src a.src");
    let messages = String::from_utf8(output.stderr).unwrap();
    assert_eq!((output.status.code(), messages.lines().last()), (Some(1), Some("3 files: 2 errors")), "{messages}");
}
