"""Turns the PTX that ILGPU writes into C, one statement for each instruction, and builds FILE.so from FILE."""
import re
import subprocess
import sys
from pathlib import Path

TYPES = {"b8": "uint8_t", "b32": "u32", "b64": "u64", "pred": "u32"}
COMPARISONS = {"eq": "==", "ne": "!=", "lt": "<", "le": "<=", "ls": "<=", "gt": ">", "ge": ">="}
OPPOSITES = {"neu": "==", "ltu": ">=", "leu": ">", "gtu": "<=", "geu": "<"}
FORMULAE = {
    "mov": "{0}", "add": "{0} + {1}", "sub": "{0} - {1}", "mul": "{0} * {1}", "mul.lo": "{0} * {1}", "mad.lo": "{0} * {1} + {2}",
    "div": "{0} / {1}", "div.rn": "{0} / {1}", "rcp.rn": "1 / {0}", "rem": "{0} % {1}", "neg": "-{0}", "not": "~{0}",
    "and": "{0} & {1}", "or": "{0} | {1}", "xor": "{0} ^ {1}", "abs": "__builtin_fabs({0})", "sqrt.rn": "__builtin_sqrt({0})",
    "min": "{0} < {1} || {1} != {1} ? {0} : {1}", "max": "{0} > {1} || {1} != {1} ? {0} : {1}", "selp": "{2} ? {0} : {1}",
    "shl": "(u32){1} < {bits} ? {0} << {1} : 0", "shr": "(u32){1} < {bits} ? {0} >> {1} : {0} >> ({bits} - 1) >> 1",
}


def bits(operand):
    if operand.startswith(("0d", "0f")):
        return f"0x{operand[2:]}ull"
    if special := re.fullmatch(r"%(n?)(tid|ctaid)\.([xyz])", operand):
        return f"thread->{special[1]}{special[2]}" if special[3] == "x" else "1" if special[1] else "0"
    return f"{operand}ull" if operand[-1].isdigit() and operand[0] in "-0123456789" else operand.lstrip("%")


def read(kind, operand):
    return f"as_{kind}({bits(operand)})" if kind[0] == "f" else f"(({TYPES.get(kind, kind)})({bits(operand)}))"


def write(kind, register, value):
    convert = {"f64": "bits_of", "f32": "bits_of_single"}.get(kind, "(u32)" if kind.endswith("32") else "")
    return f"{bits(register)} = {convert}({value});"


def access(parts, place, count=1):
    """A pointer to unsigned integers, checked for the alignment of the whole access."""
    space = next((part for part in parts if part in ("local", "shared", "param")), "global")
    width = int(parts[-1][1:])
    return f"((uint{width}_t *)at(SPACE_{space}, {place[1:-1].lstrip('%')}, {count * width // 8}))"


def memory(parts, operands):
    if parts[0] == "ld":
        pointer = access(parts, operands[-1], len(operands) - 1)
        return " ".join(f"{bits(register)} = {pointer}[{i}];" for i, register in enumerate(operands[:-1]))
    pointer = access(parts, operands[0], len(operands) - 1)
    return " ".join(f"{pointer}[{i}] = {bits(value)};" for i, value in enumerate(operands[1:]))


def arithmetic(parts, result, sources):
    name, kind = ".".join(parts[:-1]), parts[-1]
    values = [read(kind, source) for source in sources]
    if parts[0] == "cvt":
        return write(parts[-2], result, f"to_{parts[-2]}({values[0]})" if parts[1] == "rzi" else f"({parts[-2]}){values[0]}")
    if parts[0] == "setp":
        assert (kind[0], parts[1]) != ("f", "ne") and parts[2:-1] in ([], ["or"]), parts
        sign, test = ("!", OPPOSITES[parts[1]]) if parts[1] in OPPOSITES else ("", COMPARISONS[parts[1]])
        return write("pred", result, " || ".join([f"{sign}({values[0]} {test} {values[1]})", *values[2:]]))
    if (name, kind) == ("mul.wide", "u32"):
        return write("u64", result, f"(u64){values[0]} * {values[1]}")
    return write(kind, result, FORMULAE[name].format(*values, bits=kind[1:]))


def statement(line, targets):
    if guarded := re.fullmatch(r"@(!?)%(\w+) (.*)", line):
        return f"if ({guarded[1]}{guarded[2]}) {{ {statement(guarded[3], targets)} }}"
    code, *operands = re.findall(r"[^\s,{};]+", line)
    parts = code.split(".")
    match parts[0], code:
        case _, ".reg":
            stem, count = re.findall(r"\w+", operands[1])
            return f"u64 {', '.join(f'{stem}{i} = 0' for i in range(int(count)))};"
        case _, ".local" | ".shared":
            name, size = re.findall(r"\w+", operands[3])
            storage = f"{'static ' * (code == '.shared')}_Alignas({operands[1]}) char {name}_bytes[{size}];"
            return f"{storage} u64 {name} = address_in(SPACE_{code[1:]}, {name}_bytes);"
        case _, ".branchtargets":
            targets[:] = operands
            return ";"
        case "brx", _:
            cases = " ".join(f"case {i}: goto {target};" for i, target in enumerate(targets))
            return f'switch ({bits(operands[0])}) {{ {cases} default: fault("a branch has no target"); }}'
        case "bra", _:
            return f"goto {operands[0]};"
        case "ret" | "bar", _:
            return "return;" if code == "ret" else "barrier();"
        case "ld" | "st", _:
            return memory(parts, operands)
    return f"{code};" if code.endswith(":") else arithmetic(parts, operands[0], operands[1:])


def translate(ptx):
    signature, body = ptx.split("{\n", 1)
    lines, offset, targets = [], 0, []
    for alignment, width, name, count in re.findall(r"\.param (?:\.align (\d+) )?\.\w(\d+) (\w+)(?:\[(\d+)\])?", signature):
        offset += -offset % int(alignment or int(width) // 8)
        lines.append(f"u64 {name} = address_in(SPACE_param, parameters + {offset});")
        offset += int(width) // 8 * int(count or 1)
    lines += [statement(line.strip(), targets) for line in body.rsplit("}", 1)[0].splitlines() if line.strip()]
    return "\n".join([
        '#include "device.h"', "static void run(const Thread *thread, const char *parameters) {", *lines, "}",
        f"const Kernel kernel = {{run, {offset}, {int('bar.sync' in body)}}};\n"])


if __name__ == "__main__":
    source = Path(sys.argv[1])
    subprocess.run(
        ["gcc", "-Og", "-fwrapv", "-fno-strict-aliasing", "-fno-math-errno", "-fPIC", "-shared", f"-I{Path(__file__).parent}",
         "-xc", "-", "-o", f"{source}.so", f"-L{source.parent}", "-l:libcuda.so.1"],
        input=translate(source.read_text()), text=True, check=True)
