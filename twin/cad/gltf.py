"""The assembly as glTF, built from the solids' coarse meshes."""

from pathlib import Path

import numpy as np

from twin.cad.scene import SceneItem
from twin.files import replacing
from twin.units import mm

# glTF has Y up and is in metres.
_TO_GLTF = np.array([[mm, 0, 0, 0], [0, 0, mm, 0], [0, -mm, 0, 0], [0, 0, 0, 1]])


def write_glb(items: list[SceneItem], path: Path) -> Path:
    """Write every placed body to a binary glTF file, in metres with Y up, and return its path."""
    import trimesh

    scene = trimesh.Scene(base_frame="")
    for item in items:
        material = trimesh.visual.material.PBRMaterial(
            baseColorFactor=[*np.power(item.colour, 2.2), 1.0],
            metallicFactor=0.3,
            roughnessFactor=0.6,
        )
        for name, frame in item.placed():
            mesh = trimesh.Trimesh(*item.mesh(), process=False).apply_transform(_TO_GLTF @ frame)
            mesh.visual = trimesh.visual.TextureVisuals(material=material)
            scene.add_geometry(mesh, node_name=name, geom_name=name)
    with replacing(path) as scratch:
        scratch.write_bytes(trimesh.exchange.gltf.export_glb(scene))
    return path
