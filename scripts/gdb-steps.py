# Run by gdb: steps through a program, and prints each stop's depth, routine, line and variables.
import gdb

gdb.execute("start > /dev/null")
# Under gfortran, `main` is the compiler's own.
hidden = gdb.selected_frame().name() != "main" and "main"
for _ in range(3000):
    frame = gdb.selected_frame() if gdb.selected_inferior().pid else None
    if frame is None or frame.find_sal().symtab is None or frame.name() == hidden:
        break
    names, block = [], frame.block()
    while not block.is_static:
        names += [each.name for each in block if each.is_variable or each.is_argument]
        block = block.superblock
    depth, outer = 0, frame
    while outer.older() and outer.older().name() != hidden:
        depth, outer = depth + 1, outer.older()
    print("STOP", depth, frame.name(), frame.find_sal().line, *sorted(n for n in names if not n.startswith("__")))
    gdb.execute("step")
