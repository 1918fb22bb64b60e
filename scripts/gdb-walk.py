# Run by gdb: goes through a program with a seeded mix of `step` and `next`, and prints where each ends.
import random

import gdb


def calls():
    frame = gdb.newest_frame() if gdb.selected_inferior().pid else None
    found = []
    while frame is not None and frame.find_sal().symtab is not None:
        found.insert(0, (frame.name(), frame.find_sal().line))
        frame = frame.older()
    return found


random.seed(1)
gdb.execute("break main")
gdb.execute("run > /dev/null")
for _ in range(3000):
    command = random.choice(["step", "step", "next"])
    before = now = calls()
    # gdb may stop once more in the line to which a call has returned.
    while now and now == before[: len(now)]:
        gdb.execute(command)
        now = calls()
        if len(now) == len(before):
            break
    if not now:
        break
    print("STOP", command, *now[-1])
