"""The built-in part types, with one folder for each family.

A type's module declares all that it does, and a module named `*_cad` describes its solids.
"""

from twin.core.registry import Registry

PART_TYPES = Registry(
    {
        "motor": "twin.parts.drives.motor:Motor",
        "water_wheel": "twin.parts.drives.water_wheel:WaterWheel",
        "shaft": "twin.parts.shafts.shaft:Shaft",
        "bearing": "twin.parts.bearings.bearing:Bearing",
        "coupling": "twin.parts.drives.coupling:Coupling",
        "clutch": "twin.parts.drives.clutch:Clutch",
        "v_belt": "twin.parts.belts.v_belt:VBelt",
        "gear_pair": "twin.parts.gears.gear_pair:GearPair",
        "gearbox": "twin.parts.drives.gearbox:Gearbox",
        "load": "twin.parts.loads.load:Load",
        "drilling": "twin.parts.loads.drilling:Drilling",
        "rice_huller": "twin.parts.loads.rice_huller:RiceHuller",
        "wear_part": "twin.parts.loads.wear_part:WearPart",
        "engine": "twin.parts.drives.engine:Engine",
        "stepper": "twin.parts.drives.stepper:Stepper",
        "plain_bearing": "twin.parts.bearings.plain_bearing:PlainBearing",
        "brake": "twin.parts.hoisting.brake:Brake",
        "ratchet": "twin.parts.hoisting.ratchet:Ratchet",
        "chain": "twin.parts.belts.chain:Chain",
        "bevel_pair": "twin.parts.gears.bevel_pair:BevelPair",
        "drum": "twin.parts.hoisting.drum:Drum",
        "wire_rope": "twin.parts.hoisting.wire_rope:WireRope",
        "sheave": "twin.parts.hoisting.sheave:Sheave",
        "hook": "twin.parts.hoisting.hook:Hook",
        "grab": "twin.parts.hoisting.grab:Grab",
        "boom": "twin.parts.hoisting.boom:Boom",
        "slewing": "twin.parts.hoisting.slewing:Slewing",
        "crawler": "twin.parts.hoisting.crawler:Crawler",
        "ball_screw": "twin.parts.linear.ball_screw:BallScrew",
        "carriage": "twin.parts.linear.carriage:Carriage",
        "linear_guide": "twin.parts.linear.linear_guide:LinearGuide",
        "linear_load": "twin.parts.loads.linear_load:LinearLoad",
        "specimen": "twin.parts.loads.specimen:Specimen",
        "hand_lever": "twin.parts.drives.hand_lever:HandLever",
        "flange_coupling": "twin.parts.drives.flange_coupling:FlangeCoupling",
        "flat_belt": "twin.parts.belts.flat_belt:FlatBelt",
        "worm_pair": "twin.parts.gears.worm_pair:WormPair",
        "rack": "twin.parts.gears.rack:Rack",
        "lead_screw": "twin.parts.linear.lead_screw:LeadScrew",
        "spring": "twin.parts.fasteners.spring:Spring",
        "bolted_joint": "twin.parts.fasteners.bolted_joint:BoltedJoint",
        "structure": "twin.parts.frames.structure:Structure",
    }
)
# Elements that `twin calc` takes, but that a model describes within another part.
FEATURES = Registry({"key": "twin.parts.shafts.calc:KeyedHub"}, group=None)
