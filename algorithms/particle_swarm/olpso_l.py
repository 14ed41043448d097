"""Orthogonal learning particle swarm optimisation, in its local form."""

from dataclasses import dataclass

from algorithms.particle_swarm.olpso_g import OLPSOG


@dataclass(frozen=True)
class OLPSOL(OLPSOG):
    """`olpso-g`, with the best of a particle's two ring neighbours in place of the swarm's best."""

    ring = True
