"""Plays the game, and polls for keys at the console: snake.py GAME LILAC."""

import os
import pty
import re
import select
import signal
import sys
import termios
from pathlib import Path

PATIENCE_SECONDS = 60
UP, RIGHT = "\x1b[A", "\x1b[C"
CTRL_C, CTRL_S, CTRL_BACKSLASH = "\x03", "\x13", "\x1c"


class Player:
    """The shell keeps the terminal open, and does not touch its modes."""

    def __init__(self, command, seed=1):
        script = f'trap : INT QUIT; read go; {command}; echo "status $?."; read end'
        self.pid, self.terminal = pty.fork()
        if self.pid == 0:
            for number in signal.SIGINT, signal.SIGQUIT:
                signal.signal(number, signal.SIG_DFL)
            here = {"LILAC_SEED": str(seed), "TERM": "xterm", "HOME": os.getcwd()}
            os.execve("/bin/sh", ["sh", "-c", script, *sys.argv[1:]], here)
        self.modes = termios.tcgetattr(self.terminal)
        self.unread = ""
        self.press("\r")

    def press(self, keys):
        os.write(self.terminal, keys.encode())

    def expect(self, pattern):
        while not (found := re.search(pattern, self.unread)):
            ready = select.select([self.terminal], [], [], PATIENCE_SECONDS)[0]
            assert ready, f"wanted {pattern!r}, but got {self.unread!r}"
            self.unread += os.read(self.terminal, 65536).decode()
        self.skipped = self.unread[:found.start()]
        self.unread = self.unread[found.end():]
        return found

    def await_modes(self, is_polling):
        for _ in range(PATIENCE_SECONDS * 100):
            if is_polling != bool(termios.tcgetattr(self.terminal)[3] & termios.ICANON):
                return
            select.select([], [], [], 0.01)
        sys.exit(f"the terminal's modes did not change; polling: {is_polling}")

    def ends_with(self, status):
        assert int(self.expect(r"status (\d+)\.")[1]) == status, self.skipped
        assert termios.tcgetattr(self.terminal) == self.modes
        self.press("\r")
        os.waitpid(self.pid, 0)
        os.close(self.terminal)


def start(seed=1):
    """Gives a player, and the food's row and column. The snake is at 8, 16."""
    player = Player("""sh -c 'echo $$ > pid; ulimit -c 0; exec "$0"' "$0\"""", seed)
    food = player.expect(r"\[(\d+);(\d+)H\*")
    player.expect("Press an arrow key")
    player.await_modes(is_polling=True)
    return player, (int(food[1]), int(food[2]))


def with_food_ahead():
    for seed in range(1000):
        player, (row, column) = start(seed)
        if row == 8 and column > 16:
            return player
        player.press("q")
        player.ends_with(0)
    sys.exit("the food is never to the right")


player, _ = start()
player.press(CTRL_S + "x" + UP)
player.expect(r"\[7;16HO")
assert "x" not in player.skipped and "^" not in player.skipped, "keys were echoed"
player.press("q")
player.expect("Game over")
player.ends_with(0)

# With a folder in its place, the record cannot be kept: that is a trap.
player = with_food_ahead()
Path("SNAKE.DAT").mkdir()
player.press(RIGHT)
player.expect(r"Score: 1(?s:.*)runtime error: file error")
player.ends_with(70)
Path("SNAKE.DAT").rmdir()

for key, number in (CTRL_C, signal.SIGINT), (CTRL_BACKSLASH, signal.SIGQUIT):
    player, _ = start()
    player.press(key)
    player.ends_with(128 + number)

player, _ = start()
os.kill(int(Path("pid").read_text()), signal.SIGTERM)
player.ends_with(128 + signal.SIGTERM)

# INPUT has echo and line editing again, and the console gets its terminal back.
POLL = "WHILE PEEK(10) = PEEK(11) : WEND : PRINT 1000 + PEEK(512 + PEEK(11))"
Path("ask.bas").write_text(f'{POLL}\nINT n\nINPUT "n:"; n\nPRINT n + 1\n')
player = Player('"$1" run --std=hopper3 ask.bas')
player.await_modes(is_polling=True)
player.press("a")
player.expect(r"1097\s+n:")
player.await_modes(is_polling=False)
player.press("19\x7f2\r")
player.expect(r"\n13\r")
player.ends_with(0)

player = Player('"$1" repl --std=hopper3')
for key, answer in (CTRL_C, "interrupted"), ("b", "1098"):
    player.expect("> ")
    player.press(f'PRINT "re" + "ady" : {POLL}\r')
    player.expect("ready")
    player.await_modes(is_polling=True)
    player.press(key)
    player.expect(answer)
player.expect("> ")
player.press("BYE\r")
player.ends_with(0)
