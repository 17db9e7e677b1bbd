"""STEP text: names, and an assembly spliced from the parts' own files.

Through the kernel, the assembly would take as long again as all its parts.
"""

import re
from collections.abc import Sequence

import numpy as np

from twin.cad.scene import SceneItem
from twin.units import Array

_HEAD = """ISO-10303-21;
HEADER;
FILE_DESCRIPTION(('Assembly'),'2;1');
FILE_NAME('assembly.step','',(''),(''),'machine-twin','machine-twin','');
FILE_SCHEMA(('AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }'));
ENDSEC;
DATA;
"""
_REFERENCE = re.compile(r"#(\d+)")


def spelled(name: str) -> str:
    """A name as ISO 10303-21 spells it. The kernel garbles what is outside ASCII."""
    plain = name.replace("\\", "\\\\").replace("'", "''")
    return re.sub(
        r"[^ -~]+", lambda m: f"\\X2\\{m[0].encode('utf-16-be').hex().upper()}\\X0\\", plain
    )


def _named(text: str, name: str) -> str:
    return re.sub(r"Open CASCADE STEP translator [\d.]+ \d+", lambda _: spelled(name), text)


def _stored(item: SceneItem) -> str:
    return item.stem.with_suffix(".step").read_text(encoding="latin-1")


def part_text(item: SceneItem) -> str:
    return _named(_stored(item), item.name)


def _references(text: str, entity: str) -> list[str]:
    """Of the first entity that matches, which is given by its number or its type."""
    head = f"{entity} =" if entity.startswith("#") else rf"#\d+ = {entity}\("
    found = re.search(rf"^{head}([^;]*);", text, re.MULTILINE)
    assert found
    return re.findall(r"#\d+", found[1])


def _reals(values: Array | Sequence[float]) -> str:
    return ",".join(f"{value:.12f}" for value in values)


class _Assembly:
    def __init__(self, title: str) -> None:
        self.lines, self.count = [_HEAD], 0
        add, name = self.add, spelled(title)
        field = add("APPLICATION_CONTEXT('core data for automotive mechanical design processes')")
        protocol = "'international standard','automotive_design',2000"
        add(f"APPLICATION_PROTOCOL_DEFINITION({protocol},{field})")
        context = add(f"PRODUCT_CONTEXT('',{field},'mechanical')")
        product = add(f"PRODUCT('{name}','{name}','',({context}))")
        version = add(f"PRODUCT_DEFINITION_FORMATION('','',{product})")
        stage = add(f"PRODUCT_DEFINITION_CONTEXT('part definition',{field},'design')")
        self.product = add(f"PRODUCT_DEFINITION('design','',{version},{stage})")
        units = [
            add("(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.))"),
            add("(NAMED_UNIT(*) PLANE_ANGLE_UNIT() SI_UNIT($,.RADIAN.))"),
            add("(NAMED_UNIT(*) SI_UNIT($,.STERADIAN.) SOLID_ANGLE_UNIT())"),
        ]
        noise = add(
            f"UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(1.E-07),{units[0]},"
            "'distance_accuracy_value','')"
        )
        self.space = add(
            f"(GEOMETRIC_REPRESENTATION_CONTEXT(3) GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT(({noise})) "
            f"GLOBAL_UNIT_ASSIGNED_CONTEXT(({','.join(units)})) REPRESENTATION_CONTEXT('',''))"
        )
        self.axes = [self._axis(np.eye(4))]
        self.count += 1
        self.shape = f"#{self.count}"  # written last, when its axes are known

    def add(self, entity: str) -> str:
        self.count += 1
        self.lines.append(f"#{self.count} = {entity};\n")
        return f"#{self.count}"

    def _axis(self, frame: Array) -> str:
        point = self.add(f"CARTESIAN_POINT('',({_reals(frame[:3, 3])}))")
        z, x = (self.add(f"DIRECTION('',({_reals(frame[:3, k])}))") for k in (2, 0))
        return self.add(f"AXIS2_PLACEMENT_3D('',{point},{z},{x})")

    def include(self, item: SceneItem) -> None:
        text = _stored(item).partition("\nDATA;\n")[2].rpartition("ENDSEC;")[0]
        pieces = _REFERENCE.split(text)
        numbers = [int(number) + self.count for number in pieces[1::2]]
        pieces[1::2] = [f"#{number}" for number in numbers]
        text, self.count = "".join(pieces), max(numbers)
        self.lines.append(_named(text, item.name))
        definition, shape = _references(text, "SHAPE_DEFINITION_REPRESENTATION")
        (product,), (origin, *_, space) = _references(text, definition), _references(text, shape)
        for name, frame in item.placed():
            self._place(spelled(name), product, shape, origin, frame)
        solids = re.findall(
            r"^(#\d+) = (?:MANIFOLD_SOLID_BREP|BREP_WITH_VOIDS)\(", text, re.MULTILINE
        )
        self._paint(solids, item.colour, space)

    def _place(self, name: str, product: str, shape: str, origin: str, frame: Array) -> None:
        add = self.add
        self.axes.append(self._axis(frame))
        use = add(
            f"NEXT_ASSEMBLY_USAGE_OCCURRENCE('{len(self.axes) - 1}','{name}','',"
            f"{self.product},{product},$)"
        )
        move = add(f"ITEM_DEFINED_TRANSFORMATION('','',{origin},{self.axes[-1]})")
        relation = add(
            f"(REPRESENTATION_RELATIONSHIP('','',{shape},{self.shape}) "
            f"REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION({move}) "
            "SHAPE_REPRESENTATION_RELATIONSHIP())"
        )
        placement = add(f"PRODUCT_DEFINITION_SHAPE('Placement','',{use})")
        add(f"CONTEXT_DEPENDENT_SHAPE_REPRESENTATION({relation},{placement})")

    def _paint(self, solids: list[str], colour: Sequence[float], space: str) -> None:
        """Solid by solid, as a compound loses its colour on the way back in."""
        style = self.add(f"COLOUR_RGB('',{_reals(colour)})")
        for wrapper in (
            "FILL_AREA_STYLE_COLOUR('',{})",
            "FILL_AREA_STYLE('',({}))",
            "SURFACE_STYLE_FILL_AREA({})",
            "SURFACE_SIDE_STYLE('',({}))",
            "SURFACE_STYLE_USAGE(.BOTH.,{})",
            "PRESENTATION_STYLE_ASSIGNMENT(({}))",
        ):
            style = self.add(wrapper.format(style))
        styled = ",\n".join(self.add(f"STYLED_ITEM('color',({style}),{s})") for s in solids)
        self.add(f"MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',({styled}),{space})")

    def finish(self) -> str:
        axes = ",\n".join(self.axes)
        self.lines.append(f"{self.shape} = SHAPE_REPRESENTATION('',({axes}),{self.space});\n")
        definition = self.add(f"PRODUCT_DEFINITION_SHAPE('','',{self.product})")
        self.add(f"SHAPE_DEFINITION_REPRESENTATION({definition},{self.shape})")
        return "".join([*self.lines, "ENDSEC;\nEND-ISO-10303-21;\n"])


def assembly_text(title: str, items: Sequence[SceneItem]) -> str:
    assembly = _Assembly(title)
    for item in items:
        assembly.include(item)
    return assembly.finish()
