"""Types at the console through a real pseudo-terminal: terminal.py LILAC SCENE."""

import os
import pty
import select
import signal
import sys
import termios
from pathlib import Path

PATIENCE_SECONDS = 60
UP, LEFT, CTRL_C, CTRL_D, CTRL_R = "\x1b[A", "\x1b[D", "\x03", "\x04", "\x12"


class Console:
    def __init__(self, command='exec "$0" repl', greeting="READY", **variables):
        self.pid, self.terminal = pty.fork()
        if self.pid == 0:
            here = {"TERM": "xterm", "XDG_STATE_HOME": os.getcwd(), "NO_COLOR": "1"}
            here |= {"HOME": os.getcwd(), "PATH": os.environ["PATH"], **variables}
            os.execve("/bin/sh", ["sh", "-c", command, sys.argv[1]], here)
        self.unread = b""
        self.expect(f"{greeting}\r\n", "> ")

    def expect(self, *texts):
        for text in map(str.encode, texts):
            while text not in self.unread:
                if not select.select([self.terminal], [], [], PATIENCE_SECONDS)[0]:
                    sys.exit(f"wanted {text!r}, but got {self.unread!r}")
                self.unread += os.read(self.terminal, 65536)
            self.unread = self.unread.partition(text)[2]

    def type(self, keys, *answers):
        os.write(self.terminal, keys.encode())
        self.expect(*answers)

    def enter(self, line, answer="OK"):
        self.type(line + "\r", f"\n{answer}\r\n", "> ")

    def leave(self):
        self.type(CTRL_D)
        assert os.waitpid(self.pid, 0)[1] == 0


def settings_are_kept(console):
    """Without an editor, Ctrl-C still works, and the terminal ends as it began."""
    Path("off").write_text("edit off\n")
    for variables in {"EDITRC": "off"}, {"TERM": "emacs"}, {}:
        other = Console('"$0" repl; echo ended; read line', **variables)
        other.type("FUNC dropped()\r", "* ")
        other.type("ENDFUNC\r", "OK", "> ")
        other.type("BYE\r", "ended")
        modes = termios.tcgetattr(other.terminal)
        assert modes[6][termios.VINTR] == CTRL_C.encode(), variables
        assert modes[3] & termios.ECHO and modes[3] & termios.ICANON, variables
    plain = Console(EDITRC="off")
    plain.type("FUNC dropped()\r", "* ")
    plain.type(CTRL_C, "> ")
    plain.enter("PRINT 1", "1")


def piped(console):
    other = Console('"$0" repl | tee log')
    other.type("PRINT 6 * 7\r", "PRINT 6 * 7\r\n", "42\r\n", "> ")
    other.type("FUNC dropped()\r", "* ")
    other.type(CTRL_C, "> ")
    other.enter("PRINT 43", "43")
    other.leave()
    assert "43" in Path("log").read_text()


def bindings(console):
    for mode in "-v", "-e":
        Path("keys").write_text(f"bind {mode}\nbind -s ^T 77\n")
        other = Console(EDITRC="keys")
        other.type("pri\t", "nt")
        other.enter(" \x14", "77")
        other.type("half" + CTRL_C, "^C", "> ")


def two_histories(console):
    other = Console()
    console.enter("PRINT 101", "101")
    other.enter("PRINT 202", "202")
    other.leave()
    console.enter("PRINT 303", "303")
    console.leave()
    console.__init__()
    console.enter(UP * 2, "202")
    console.enter(UP * 4, "101")


def stored_history(console):
    console.enter(UP, "é 42")


def typo(console):
    console.type("FUNC half(n)\r", "\n* ")
    console.type("RETURN n / * 2\r", "<console>:2:12: error", "\n* ")
    console.type("RETURN n / 2\r", "\n* ")
    console.enter("ENDFUNC")
    console.enter("PRINT half(84)", "42")
    console.enter("FORGET half")
    console.type(UP * 3, "ENDFUNC")
    console.enter("")
    console.leave()
    console.__init__()
    console.type(UP, "ENDFUNC")
    console.enter("")
    console.enter("PRINT half(10)", "5")
    console.type("FOR i = 1 TO 2\r", "\n* ")
    console.type("PRINT 7 * 7\r", "\n* ")
    console.type(CTRL_C, "> ")
    console.type(UP + "\r", "7 * 7", "\n* ")
    console.type("PRNT 2\r", "error", "\n* ")
    console.enter("NEXT", "49\r\n49")


def easylang(console):
    def start():
        return Console('exec "$0" repl --lang=easylang', "for the commands.")

    other = start()
    other.type("set marks to [3,\r", "\n* ")
    other.type("4]\r", "\n> ")
    other.type("function half(n) {\r", "\n* ")
    other.type("return n / * 2\r", "<console>:4:12: error", "\n* ")
    other.type("return n / 2 }\r", "\n> ")
    other.type("hal\t", "f")
    other.type("(mar\t", "ks")
    other.enter("[2])", "2")
    other.type('print "go" + "ing"; try while 1 do set marks[1] to 5 end catch end\r')
    other.expect("going")
    other.type(CTRL_C, "runtime error: interrupted", "> ")
    other.type("read name; print name + marks[2]\r", "marks[2]\r\n")
    other.enter("Ada", "Ada4")
    other.leave()
    assert "half" in Path("lilac/history.elang").read_text()
    other = start()
    other.type(UP, "read name")
    other.type(CTRL_C, "> ")
    other.leave()
    console.type(UP + "PRINT 1\r", "\n1\r\n", "> ")


def terminated(console):
    script = """sh -c 'echo $$ > pid; exec "$0" repl' "$0"; echo after; read line"""
    other = Console(script)
    os.kill(int(Path("pid").read_text()), signal.SIGTERM)
    other.expect("after")
    assert termios.tcgetattr(other.terminal)[3] & termios.ECHO


def answers(console):
    console.enter("INT age")
    console.type('INPUT "age? "; age : PRINT age + 1\r', "\nage? ", "age? ")
    console.enter(f"13{LEFT}2", "124")
    console.type(UP + "\r", "\nage? ", "age? ")
    console.enter(UP, "124")
    console.type('PRINT "a"; : DELAY(1) : INPUT age : PRINT age\r', "a? ", "a? ")
    console.enter(f"1{LEFT}2", "21")
    for odd in "CHR(200)", 'CHR(27); "[1m"':
        console.type(f'PRINT {odd}; : INPUT "say" ; age : PRINT age\r', "\n", "say")
        console.enter("5", "5")


def progress(console):
    console.type('PRINT "do" + "ts"; : WHILE TRUE : WEND\r', "dots")
    console.type(CTRL_C, "interrupted", "> ")


def prompts(console):
    console.type("FOR i = 1 TO 2\r", "\n* ")
    console.type("PRINT i * 11\r", "\n* ")
    console.enter("NEXT", "11\r\n22")
    console.enter('PRINT "open"; "line";', "openline")
    console.type("PRINT nothing\r", "error: 'nothing' is not declared", "> ")
    console.enter('PRINT LEN("é")', "2")


def editing(console):
    console.enter(f"PRINT 13{LEFT}2", "123")
    console.enter(f"{UP}\x7f9", "129")
    console.enter("INT counter = 7")
    # How much of the line is drawn again depends on the terminal's description.
    console.type("pri\t", "nt")
    console.type(" coun\t", "ter")
    console.enter("", "7")
    console.type("END\t", "END  ENDFUNC  ENDIF")
    console.type(CTRL_C, "^C", "> ")
    console.type(CTRL_R, "bck:")
    console.type(CTRL_C, "^C", "> ")
    console.enter("PRINT counter", "7")


def history(console):
    console.enter("PRINT 6 * 7", "42")
    console.leave()
    console.__init__()
    console.enter(UP, "42")


def paste(console):
    lines = ["FUNC sum()", "\tLONG all"]
    lines += [f"\tall = all\t+ {n}" for n in range(100)]
    console.type("\r".join([*lines, "RETURN all", "ENDFUNC", "PRINT sum()", ""]))
    console.expect("\nOK", "\n4950\r\n", "> ")


def interrupt(console):
    console.enter("VAR iterations : INT a[3] : STRING s")
    console.enter("FUNC spin(n) RETURN spin(n) ENDFUNC")
    for endless in [
        "WHILE TRUE : iterations = iterations + 1 : WEND",
        "FOR i = 1 TO 9000000000000000000 : a[1] = 5 : NEXT",
        "spin(1)",
        "DELAY(1000000)",
        "INPUT s",
    ]:
        console.type(f'iterations = 1 : PRINT "go" + "ing" : {endless}\r', "going")
        console.type(CTRL_C, "runtime error: interrupted", "> ")
        console.enter("PRINT iterations > 0, LEN(a)", "TRUE 3")
    console.type("FUNC dropped()\r", "\n* ")
    console.type(CTRL_C, "> ")
    console.enter("FUNCS", "FUNC SPIN(N)")


def asks_again(console):
    console.enter("BYTE age")
    console.type('INPUT "how" ; age\r', "\nhow")
    console.type("300\r", "'300' is not a BYTE (0..255); try again", "how")
    console.type("30\r", "> ")
    console.enter("PRINT age", "30")


session = Console()
globals()[sys.argv[2]](session)
session.leave()
