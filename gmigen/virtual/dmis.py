"""Runs a DMIS program. A statement that is neither carried out here nor known to be harmless stops it."""

import math
from collections.abc import Callable

from gmigen.errors import Problem, ProofError
from gmigen.export.job_xml import Stored
from gmigen.export.labels import labelled_point
from gmigen.files.forms import INCH
from gmigen.geometry.vectors import Array, norm, wrapped
from gmigen.motion.sensor import Sensor
from gmigen.virtual.dmis_text import NotUnderstood, Statement, number, reference, statements
from gmigen.virtual.expressions import calculate
from gmigen.virtual.features import FEWEST_POINTS, Measured, Nominal, Output, Readings, World
from gmigen.virtual.frames import Frame
from gmigen.virtual.recording import Contact, Point, Recorder, along, spun

_HARMLESS = frozenset(
    [
        "DMISMN",
        "FILNAM",
        "DISPLY",
        "DECL",
        "DEVICE",
        "OPEN",
        "CLOSE",
        "REPORT",
        "PARTID",
        "PARTRV",
        "PARTSN",
        "OPERID",
        "LOTID",
        "PLANID",
        "DMEID",
    ]
)
"""Statements about names, files and reports, which move nothing and change no frame."""
UNKNOWN = "is not understood"
"""In the message of a statement that is not known, as against one that is known to be unsafe."""
_AXES = {"X": 0, "Y": 1, "Z": 2}
_FORM = f"this form of the statement {UNKNOWN}"


class DmisMachine:
    def __init__(self, job: Stored, recorder: Recorder, world: World) -> None:
        self.job, self.machine, self.recorder = job, job.machine, recorder
        self.readings, self.frame = Readings(recorder, world), Frame.start()
        self.unit, self.places, self.by_hand, self.prompted, self.ended = 0.0, 3, True, False, False
        self.settings: dict[str, tuple[float, int]] = {}
        self.variables: dict[str, float] = {}
        self.sensors: dict[str, Sensor] = {}
        self.nominals: dict[str, Nominal] = {}
        self.measured: dict[str, Measured] = {}
        self.datums: dict[str, Measured] = {}
        self.paths: dict[str, list[list[str]]] = {}
        self.limits: dict[str, tuple[float, float]] = {}
        own = self.machine.dmis.part_frame
        self.frames = {f"DA({own.upper()})": Frame.start(aligned=True)} if own else {}
        self.measuring: tuple[str, int, int] | None = None
        self.tables: set[str] = set()
        self.outputs: list[Output | str] = []
        self.approach_lines: dict[int, int] = {}

    def run(self, text: str, source: str) -> None:
        handlers: dict[str, Callable[[Statement], None]] = {
            name.removeprefix("_do_").upper(): getattr(self, name) for name in dir(self) if name.startswith("_do_")
        }
        line = 1
        try:
            for statement in statements(text):
                line, word = statement.line, statement.word
                if word == "$$":
                    if statement.text.strip().rstrip("$") and statement.text.endswith("$"):
                        raise NotUnderstood("some machines would continue this comment into the next line")
                elif self.ended:
                    raise NotUnderstood("this stands after ENDFIL")
                elif word in handlers:
                    handlers[word](statement)
                elif word not in _HARMLESS:
                    raise NotUnderstood(f"{statement.text.strip()[:60]!r} {UNKNOWN}, and might move the machine")
            if not self.ended:
                raise NotUnderstood("the program stops here, without ENDFIL")
        except NotUnderstood as error:
            raise ProofError(source, [Problem(f"line {line}", f"{error}. Mend or remove the statement.")]) from None

    def _value(self, text: str) -> float:
        return self.variables[text] if text in self.variables else number(text)

    def _length(self, text: str) -> float:
        if not self.unit:
            raise NotUnderstood("a length comes before UNITS")
        return self.unit * self._value(text)

    def _point(self, texts: list[str]) -> Point:
        if len(texts) != 3:
            raise NotUnderstood(_FORM)
        return self._length(texts[0]), self._length(texts[1]), self._length(texts[2])

    def _direction(self, texts: list[str]) -> Point:
        if len(texts) != 3:
            raise NotUnderstood(_FORM)
        i, j, k = map(self._value, texts)
        if abs((size := math.hypot(i, j, k)) - 1) > 0.01:
            raise NotUnderstood("i, j, k is not a unit vector")
        return i / size, j / size, k / size

    def _feature(self, text: str) -> Measured:
        label = reference(text, "FA", "DAT")
        found = (self.datums if text.startswith("DAT") else self.measured).get(label)
        if found is None:
            raise NotUnderstood(f"{text} has not been measured")
        return found

    def _may_move(self) -> None:
        if self.frame.loose:
            raise NotUnderstood(f"the machine would move before a feature has fixed {min(self.frame.loose)}")
        self._may_swing()

    def _may_swing(self) -> None:
        if self.recorder.position is None and not self.prompted:
            raise NotUnderstood(
                "only the operator knows where the probe is, so a TEXT/OPER must first ask to move it clear"
            )

    def _do_units(self, statement: Statement) -> None:
        if statement.arguments[:2] not in (["MM", "ANGDEC"], ["INCH", "ANGDEC"]):
            raise NotUnderstood("the units must be MM or INCH, with ANGDEC")
        unit = INCH if statement.arguments[0] == "INCH" else 1.0
        if self.unit not in (0, unit) and (self.nominals or self.settings or self.paths):
            raise NotUnderstood("the units change in the middle of the program")
        self.unit = unit

    def _do_decpl(self, statement: Statement) -> None:
        if statement.arguments[:1] == ["ALL"] and statement.arguments[-1] in map(str, range(13)):
            self.places = int(statement.arguments[-1])

    def _do_prcomp(self, statement: Statement) -> None:
        if statement.arguments != ["ON"]:
            raise NotUnderstood("without probe compensation the machine would drive the ball's centre to the surface")

    def _do_fedrat(self, statement: Statement) -> None:
        if statement.arguments[:1] not in (["POSVEL"], ["ROTVEL"]):
            raise NotUnderstood("only the positioning speed may be set, since a fast touch breaks the stylus")

    def _do_text(self, statement: Statement) -> None:
        self.prompted |= statement.arguments[:1] == ["OPER"]
        if statement.arguments[:1] == ["OUTFIL"]:
            self.outputs.append(statement.text.strip())

    def _do_mode(self, statement: Statement) -> None:
        if statement.arguments not in (["MAN"], ["PROG", "MAN"]):
            raise NotUnderstood("the mode must be MAN or PROG,MAN, since in AUTO the machine chooses its own moves")
        self.by_hand = statement.arguments == ["MAN"]
        if self.by_hand:
            self.recorder.position, self.prompted = None, False

    def _do_snset(self, statement: Statement) -> None:
        match statement.arguments:
            case ["APPRCH" | "RETRCT" | "SEARCH" as name, distance] if self._length(distance) > 0:
                self.settings[name] = self._length(distance), statement.line
            case ["CLRSRF" | "DEPTH", distance] if distance == "OFF" or self._length(distance) == 0:
                pass
            case ["CLRSRF" | "DEPTH", _]:
                raise NotUnderstood("some machines add moves of their own for this distance, so it must be OFF or 0")
            case _:
                raise NotUnderstood(_FORM)

    def _do_snsdef(self, statement: Statement) -> None:
        head, known = self.machine.head, self.job.sensors[0]
        match statement.arguments:
            case ["PROBE", "INDEX", "POL", a, b, i, j, k, reach, ball]:
                tilt, rotation, length = self._value(a), self._value(b), self._length(reach)
            case ["PROBE", "FIXED", "CART", x, y, z, i, j, k, ball]:
                x_, y_, z_ = self._point([x, y, z])
                tilt, length = math.degrees(math.atan2(math.hypot(x_, y_), -z_)), math.hypot(x_, y_, z_)
                rotation = (math.degrees(math.atan2(y_, x_)) - head.zero_azimuth) * (-1 if head.clockwise else 1)
            case _:
                raise NotUnderstood(_FORM)
        sizes = {"ball": self._length(ball), "length": known.stylus.length + length - known.length}
        if min(sizes.values()) <= 0 or not 0 <= tilt <= head.max_tilt + 1e-6:
            raise NotUnderstood("this machine has no sensor of this size and tilt")
        sensor = Sensor(statement.label, tilt, rotation, known.stylus.model_copy(update=sizes), self.machine)
        if norm(sensor.axis + self._direction([i, j, k])) > 1e-3:
            raise NotUnderstood("i, j, k is not the direction that these head angles give on this machine")
        self.sensors[f"S({statement.label})"] = sensor

    def _do_recall(self, statement: Statement) -> None:
        text = "".join(statement.arguments)
        label = reference(text, "DA", "D", "SA")
        if text.startswith("SA"):
            for sensor in self.job.sensors:
                if sensor.name.upper() == label:
                    self.sensors[text] = sensor
        else:  # The place of a frame that this program has not saved is not known.
            self.frame = self.frames.get(text) or Frame.start()

    def _do_save(self, statement: Statement) -> None:
        text = "".join(statement.arguments)
        label = reference(text, "DA", "D", "FA", "SA", "S")
        if text.startswith("D"):
            self.frames[f"DA({label})"] = self.frames.get(f"D({label})") or Frame.start()

    def _do_snslct(self, statement: Statement) -> None:
        text = ",".join(statement.arguments)
        sensor = self.sensors.get(text) or self.sensors.get(text.replace("SA(", "S(", 1))
        if sensor is None:
            raise NotUnderstood(f"{text[:40]} is not defined here, nor a recalled sensor of this job")
        self._may_swing()
        self.recorder.select(statement.line, sensor)

    def _do_rotdef(self, statement: Statement) -> None:
        if self.machine.kinematics != "cmm-rotary" or self._direction(statement.arguments[3:])[2] < 0.9999:
            raise NotUnderstood("this machine has no such rotary table")
        self.tables.add(f"RT({statement.label})")

    def _do_rotab(self, statement: Statement) -> None:
        arguments, recorder = statement.arguments, self.recorder
        if arguments[1:-1] != ["ABSL", "SHORT", "ROTTOT"] or arguments[0] not in self.tables:
            raise NotUnderstood(_FORM)
        self._may_swing()
        goal = math.radians(self._value(arguments[-1])) * (-1 if self.machine.rotary.clockwise else 1)
        change = float(wrapped(goal - recorder.turn))
        if recorder.position is None:
            recorder.turn += change
        elif abs(change) > math.radians(179):
            raise NotUnderstood("the short way round is not certain for half a turn; turn in two steps")
        else:
            recorder.travel(statement.line, recorder.position, recorder.turn + change)

    def _do_goto(self, statement: Statement) -> None:
        point = self._point(statement.arguments[statement.arguments[:1] == ["CART"] :])
        if self.by_hand:
            raise NotUnderstood("some machines carry out a GOTO in manual mode, and some do not")
        self._may_move()
        turn = self.recorder.turn
        self.recorder.travel(statement.line, spun(self.frame.outward(*point), turn), turn)

    def _do_feat(self, statement: Statement) -> None:
        arguments = statement.arguments
        if statement.target != "F" or "CART" not in arguments[1:3] or arguments[0] not in FEWEST_POINTS:
            raise NotUnderstood(_FORM)
        at = arguments.index("CART") + 1
        nominal = Nominal(
            arguments[0], self._point(arguments[at : at + 3]), self._direction(arguments[at + 3 : at + 6])
        )
        self.nominals[statement.label] = nominal

    def _do_meas(self, statement: Statement) -> None:
        if len(statement.arguments) != 3 or self.measuring:
            raise NotUnderstood("the MEAS before this has no ENDMES" if self.measuring else _FORM)
        shape, label, count = (
            statement.arguments[0],
            reference(statement.arguments[1], "F"),
            self._value(statement.arguments[2]),
        )
        if label not in self.nominals or self.nominals[label].shape != shape or count < FEWEST_POINTS[shape]:
            raise NotUnderstood(f"F({label}) is not defined as a {shape}, or needs more points")
        self.measuring = label, self.recorder.touch_count, int(count)

    def _probe(self, line: int, rows: list[list[str]]) -> None:
        if self.measuring is None:
            raise NotUnderstood("this stands outside a MEAS block")
        recorder, label, contacts = self.recorder, self.measuring[0], []
        # By hand, the operator touches the place that the coordinates describe, whatever the frame.
        frame, place = Frame.start() if self.by_hand else self.frame, labelled_point(label)
        for index, row in enumerate(rows):
            point, normal = self._point(row[:3]), frame.outward(*self._direction(row[3:]), is_point=False)
            if self.nominals[label].shape == "POINT" and math.dist(point, self.nominals[label].point) > 1e-3:
                raise NotUnderstood(f"this touch is not at the nominal of F({label})")
            centre = along(frame.outward(*point), normal, recorder.current.radius)
            contacts.append(Contact(line, centre, normal, recorder.turn, place and (place[0], place[1] + index)))
        if self.by_hand:
            recorder.probe(contacts, 0, 0, by_hand=True)
            self.prompted = False
            return
        self._may_move()
        if missing := [name for name in ("APPRCH", "RETRCT", "SEARCH") if name not in self.settings]:
            raise NotUnderstood(f"SNSET/{missing[0]} is not set, and the machine's default is not known")
        self.approach_lines[line] = self.settings["APPRCH"][1]
        recorder.probe(contacts, self.settings["APPRCH"][0], self.settings["RETRCT"][0])

    def _do_ptmeas(self, statement: Statement) -> None:
        if statement.arguments[:1] != ["CART"]:
            raise NotUnderstood(_FORM)
        self._probe(statement.line, [statement.arguments[1:]])

    def _do_path(self, statement: Statement) -> None:
        shape, *rest = statement.arguments or [""]
        if shape != "CURVE" or set(rest[::7]) != {"PTDATA"} or len(rest) % 7 or len(rest) < 14:
            raise NotUnderstood(_FORM)
        self.paths[f"P({statement.label})"] = [rest[at + 1 : at + 7] for at in range(0, len(rest), 7)]

    def _do_pameas(self, statement: Statement) -> None:
        match statement.arguments:
            case ["DISTANCE", _, "SCNVEL", "MMPS", _, path, *direction] if path in self.paths and not self.by_hand:
                if math.dist(self._direction(direction), self._direction(self.paths[path][0][3:])) > 0.01:
                    raise NotUnderstood("i, j, k is not the normal at the start of the path")
                self._probe(statement.line, self.paths[path])
            case _:
                raise NotUnderstood(_FORM)

    def _do_endmes(self, statement: Statement) -> None:
        if self.measuring is None:
            raise NotUnderstood("there is no MEAS for this to end")
        (label, first, count), self.measuring = self.measuring, None
        if (taken := self.recorder.touch_count - first) != count:
            raise NotUnderstood(
                f"MEAS asks for {count} points and {taken} are given, so the machine would choose its own"
            )
        nominal = self.nominals[label]
        axis = nominal.axis if self.by_hand else self.frame.outward(*nominal.axis, is_point=False)
        self.measured[label] = Measured(label, nominal, axis, slice(first, first + count))

    def _do_tol(self, statement: Statement) -> None:
        if statement.arguments[:1] == ["PROFP"] and len(statement.arguments) >= 3:
            self.limits[f"TA({statement.label})"] = (
                self._length(statement.arguments[1]),
                self._length(statement.arguments[2]),
            )

    def _do_output(self, statement: Statement) -> None:
        if statement.arguments and statement.arguments[0].startswith("FA("):
            limits = [(name, *self.limits[name]) for name in statement.arguments[1:] if name in self.limits]
            self.outputs.append(
                Output(self._feature(statement.arguments[0]), self.frame, self.unit, self.places, limits)
            )

    def _do_datdef(self, statement: Statement) -> None:
        if len(statement.arguments) != 2:
            raise NotUnderstood(_FORM)
        self.datums[reference(statement.arguments[1], "DAT")] = self._feature(statement.arguments[0])

    def _set_frame(self, statement: Statement, frame: Frame) -> None:
        self.frame = self.frames[f"D({statement.label})"] = frame

    def _do_datset(self, statement: Statement) -> None:
        frame, actual = Frame.start() if statement.arguments == ["MCS"] else self.frame, None
        for word in statement.arguments if statement.arguments != ["MCS"] else ():
            if word.startswith("DAT("):
                actual = self.readings.actual(self._feature(word))
            elif actual and word in ("ZDIR", "XDIR"):
                frame = frame.levelled(actual[1]) if word == "ZDIR" else frame.pointed(actual[1])
            elif actual and word[:1] in _AXES and word[1:] == "ORIG":
                frame = frame.moved_to(_AXES[word[0]], actual[0])
            else:
                raise NotUnderstood(_FORM)
        self._set_frame(statement, frame)

    def _do_trans(self, statement: Statement) -> None:
        frame, arguments = self.frame, statement.arguments
        if len(arguments) % 2 or any(word[:1] not in _AXES or word[1:] != "ORIG" for word in arguments[::2]):
            raise NotUnderstood(_FORM)
        for word, value in zip(arguments[::2], arguments[1::2], strict=True):
            if "(" in value:
                frame = frame.moved_to(_AXES[word[0]], self.readings.actual(self._feature(value))[0])
            else:
                frame = frame.shifted(_AXES[word[0]], self._length(value))
        self._set_frame(statement, frame)

    def _do_rotate(self, statement: Statement) -> None:
        match statement.arguments:
            case ["XAXIS" | "YAXIS" | "ZAXIS" as axis, angle]:
                self._set_frame(statement, self.frame.turned(_AXES[axis[0]], math.radians(self._value(angle))))
            case ["ZAXIS", name, "XDIR"]:
                feature = self._feature(name)
                point, direction = self.readings.actual(feature)
                is_located = feature.nominal.shape in ("POINT", "CIRCLE")
                self._set_frame(statement, self.frame.pointed(point - self.frame.origin if is_located else direction))
            case _:
                raise NotUnderstood(_FORM)

    def _do_obtain(self, statement: Statement) -> None:
        match statement.arguments:
            case [name, "3" | "4" | "5" as ordinal] if self._feature(name).nominal.shape == "POINT":
                point: Array = self.frame.inward(self.readings.actual(self._feature(name))[0])
                self.variables[statement.target] = float(point[int(ordinal) - 3]) / self.unit
            case _:  # A value that is not known here can't be used in a move.
                self.variables.pop(statement.target, None)

    def _do_assign(self, statement: Statement) -> None:
        try:
            self.variables[statement.target] = calculate(",".join(statement.arguments), self.variables)
        except NotUnderstood:
            self.variables.pop(statement.target, None)

    def _do_endfil(self, statement: Statement) -> None:
        if self.measuring:
            raise NotUnderstood("the last MEAS has no ENDMES")
        self.recorder.finish()
        self.ended = True
