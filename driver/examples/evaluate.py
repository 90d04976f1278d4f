"""A back end built on minic: runs a program of integers, arrays and pointers from its typed tree.

    minic --emit typed-json samples/primes.src | python3 driver/examples/evaluate.py - [INPUT]

A place is an address, and `memory` has the number that was last stored at each address.
"""

import json
import operator
import sys

program = json.load(sys.stdin if sys.argv[1] == "-" else open(sys.argv[1], encoding="utf-8"))
types, declarations = program["types"], program["declarations"]
functions = {function["declaration"]: function for function in program["functions"]}
numbers = iter(" ".join(sys.argv[2:]).split())
memory, statics, top = {}, {}, 16

OPERATORS = {
    "+": operator.add, "-": operator.sub, "*": operator.mul, "<<": operator.lshift, ">>": operator.rshift,
    "&": operator.and_, "|": operator.or_, "^": operator.xor, "==": operator.eq, "!=": operator.ne,
    "<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge,
    # C rounds towards zero.
    "/": lambda a, b: abs(a) // abs(b) * (1 if (a < 0) == (b < 0) else -1),
    "%": lambda a, b: abs(a) % abs(b) * (1 if a >= 0 else -1),
}


class Jump(Exception):
    """Its argument is a label."""


class Return(Exception):
    """Its argument is the result."""


def allocate(size):
    global top
    top += size
    return top - size


def place_of(declaration, frame):
    home = statics if declarations[declaration]["storage"] == "static" else frame
    if declaration not in home:
        home[declaration] = allocate(types[declarations[declaration]["type"]]["size"] or 1)
    return home[declaration]


def fit(value, ty):
    if ty["kind"] != "Integer":
        return value
    half = 1 << 8 * ty["size"] - 1 if ty["is_signed"] else 0
    return int(value != 0) if ty["is_bool"] else (value + half) % (1 << 8 * ty["size"]) - half


def scanf(_format, place):
    word = next(numbers, None)
    if word is not None:
        memory[place] = int(word)
    return -1 if word is None else 1


def printf(format_, *values):
    return sys.stdout.write(bytes(format_[:-1]).decode() % values)


LIBRARY = {"print": print, "printf": printf, "scanf": scanf}


def call(declaration, arguments):
    if declaration not in functions:
        return LIBRARY[declarations[declaration]["name"]](*arguments)
    function, frame = functions[declaration], {}
    for parameter, argument in zip(function["parameters"], arguments):
        memory[place_of(parameter, frame)] = argument
    try:
        run(function["body"], frame)
    except Return as result:
        return result.args[0]
    return 0


def evaluate(nodes, frame, value=None, right_side=None):
    def of(expression):
        return evaluate(expression, frame, None, right_side)

    for node in nodes:
        ty = types[node["type"]]
        match node["kind"]:
            case _ if "constant" in node: value = node["constant"]
            case "Name": value = node["declaration"] if ty["kind"] == "Function" else place_of(node["declaration"], frame)
            case "String": value = node["bytes"]
            case "RightSide": value = right_side
            case "Load": value = memory.get(value, 0)
            case "Decay" | "AddressOf" | "Dereference" | "Group": pass
            case "Convert": value = fit(value, ty)
            case "Unary": value = fit({"-": -value, "+": value, "~": ~value, "!": not value}[node["operator"]], ty)
            case "Binary": value = fit(OPERATORS[node["operator"]](value, of(node["right"])), ty)
            case "Logical": value = of(node["right"]) if value == (node["operator"] == "&&") else value
            case "Offset": value = OPERATORS[node["operator"]](value, of(node["right"]) * types[ty["to"]]["size"])
            case "Call": value = call(value, [of(argument) for argument in node["arguments"]])
            case "Change":
                old = memory.get(value, 0)
                memory[value] = evaluate(node["steps"], frame, old)
                value = old if node["is_postfix"] else memory[value]
            case "Assign":
                place = of(node["place"])
                value = memory[place] = evaluate(node["steps"], frame, memory.get(place, 0), value) if node["steps"] else value
            case other: sys.exit(f"this evaluator has no {other}")
    return value


def run(statements, frame):
    for statement in statements:
        match statement["kind"]:
            case "Expression": evaluate(statement["value"], frame)
            case "Define":
                for part in statement["values"]:
                    memory[place_of(statement["declaration"], frame) + part["offset"]] = evaluate(part["value"], frame)
            case "Block": run(statement["body"], frame)
            case "If":
                bodies = (branch["body"] for branch in statement["branches"] if evaluate(branch["condition"], frame))
                run(next(bodies, statement["otherwise"]), frame)
            case "Loop": repeat(statement, frame)
            case "Jump": raise Jump(statement["label"])
            case "Return": raise Return(evaluate(statement["value"], frame))
            case other: sys.exit(f"this evaluator has no {other}")


def repeat(loop, frame):
    skips_test = not loop["tests_first"]
    while skips_test or evaluate(loop["condition"], frame, 1):
        skips_test = False
        try:
            run(loop["body"], frame)
        except Jump as jump:
            if jump.args[0] == loop["end"]:
                return
        evaluate(loop["step"], frame)


run(program["startup"]["body"], {})
sys.exit(call(next(id for id in functions if declarations[id]["name"] == "main"), []))
