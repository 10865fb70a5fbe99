"""Names that people guess, or know from other packages, and the lines that do what they meant.

A key lists guesses in lower case, without underscores or an opening verb such as `get`. In a
line, {it} is the object, and the other fields are places on the user's own structure.
"""

from typing import NamedTuple, TypeAlias


class Advice(NamedTuple):
    lines: tuple[str, ...]
    why: str = ""
    at_a_place: str = ""  # the one line, if the guess was called with a place
    on_a_beam: str = ""  # a first line, for beams only


Guesses: TypeAlias = dict[str, Advice]


def _write(*lines: str, why: str = "") -> Advice:
    return Advice(lines, why)


def _along(quantity: str) -> Advice:
    here = f"{{it}}.section({{at}}).{{side}}.{quantity}"
    portion = f"{{it}}.portion({{a}}, {{b}}).{quantity}"
    return Advice((portion, here), at_a_place=here, on_a_beam=f"{{it}}.diagram({quantity!r})")


def _greatest(quantity: str) -> Advice:
    return _write(f"{{it}}.extreme({quantity!r}).value", why="This is the greatest in magnitude.")


_GROWS = "A structure never changes: adding a part makes a new one."
_STIFFNESS = "A stiffness is given when the structure is made, or to a displacement."

SOLUTION: Guesses = {
    "m moment moments bendingmoment bendingmoments bm momentat mat mx": _along("M"),
    "q v shear shearforce shearforces sf shearat qat vat": _along("Q"),
    "n axial axialforce normalforce normal": _along("N"),
    "section forces internalforces at cut valuesat noderesults": _write("{it}.section({at})"),
    "portions equations expressions laws segments elementresults members": _write("{it}.portions"),
    "portion segment": _write("{it}.portion({a}, {b})"),
    "diagram": Advice(("{it}.plot('M')",), on_a_beam="{it}.diagram('M')"),
    "extreme max maximum maxmoment maxm mmax maxbmoment maxbendingmoment maximummoment momentmax"
    " minmoment": _greatest("M"),
    "maxshear maxq qmax maxv vmax maxshearforce maximumshear": _greatest("Q"),
    "maxaxial maxn nmax maxaxialforce": _greatest("N"),
    "extremes peaks turningpoints": _write("{it}.extremes('M')"),
    "reactions r reactionloads reactionforces supportreactions results beamresults summary"
    " noderesultssystem": _write("{it}.reactions"),
    "reaction reactionat reactionforce": _write("{it}.reaction({support})"),
    "displacement deflection deflectionat deflect w delta y nodedisplacements": _write(
        "{it}.displacement({at}, 'down')"
    ),
    "slope rotation theta angle slopeat rotationat": _write("{it}.displacement({at}, 'cw')"),
    "totaldisplacement": _write("{it}.total_displacement({at})"),
    "relativedisplacement": _write("{it}.relative_displacement({a}, {b})"),
    "maxdeflection maxdisplacement maximumdeflection wmax": _write(
        "{it}.deflected_shape().largest"
    ),
    "deflectedshape plotdeflection plotslope deflections displacements elasticline elasticcurve"
    " deformedshape": _write("{it}.deflected_shape()"),
    "plot show draw display diagrams plotresults plotdiagrams plotloadingresults": _write(
        "{it}.plot()"
    ),
    "bmd plotm plotmoment plotbendingmoment plotbmd momentdiagram": _write("{it}.plot('M')"),
    "sfd plotq plotv plotshear plotshearforce plotsfd sheardiagram": _write("{it}.plot('Q')"),
    "afd plotn plotaxial plotaxialforce": _write("{it}.plot('N')"),
    "steps step working explain derivation solution report": _write("{it}.steps()"),
    "latex tolatex markdown": _write("{it}.steps().markdown()"),
    "save export html": _write("{it}.steps().save('working.html')"),
    "savefig": _write("{it}.plot().savefig('diagrams.png')"),
    "crosssection stress maxstress design size": _write("{it}.cross_section('160 MPa')"),
    "sample samples values array tonumpy": _write("{it}.sample()"),
    "redundants": _write("{it}.redundants"),
    "hingeforce": _write("{it}.hinge_force({hinge})"),
    "solve analyze analyse solveforreactionloads": _write(
        "{it}.reactions", why="It is solved already."
    ),
    "warnings notes": _write("{it}.remarks"),
}

STRUCTURE: Guesses = {
    "solve analyze analyse run calculate compute solveforreactionloads": _write("{it}.solve()"),
    "add append addload addloads applyload addforce applyforce addpointload pointload addpl": _write(
        "{it} + Force({at}, down=10)", why=_GROWS
    ),
    "addudl udl adddistributed adddistributedload distributedload qload": _write(
        "{it} + Distributed({a}, {b}, down=10)", why=_GROWS
    ),
    "addmoment addcouple addpointmoment applymoment momentload addml": _write(
        "{it} + Couple({at}, cw=10)", why=_GROWS
    ),
    "addsupport addsupports applysupport bcdeflection": _write(
        "{it} + Pin({at})", "{it} + Roller({at})", "{it} + Fixed({at})", why=_GROWS
    ),
    "addpin addsupporthinged": _write("{it} + Pin({at})", why=_GROWS),
    "addroller addsupportroll": _write("{it} + Roller({at})", why=_GROWS),
    "addfixed addsupportfixed bcslope": _write("{it} + Fixed({at})", why=_GROWS),
    "addspring addsupportspring": _write("{it} + Spring({at}, 1000)", why=_GROWS),
    "addhinge addinternalhinge applyrotationhinge": _write("{it} + Hinge({at})", why=_GROWS),
    "loads load supports appliedloads elements bars": _write("{it}.parts"),
    "e i setei elasticmodulus secondmoment": _write(
        "{it}.solve().displacement({at}, 'down', EI=20000)", why=_STIFFNESS
    ),
    "draw show display sketch structure plotbeam": _write("{it}.plot()"),
    "classify isstable isdeterminate stability determinacy check": _write("{it}.classify()"),
    "degree": _write("{it}.classify().degree"),
}

BEAM: Guesses = {
    "l length span": _write("{it}.length"),
    "influenceline influence influencelines il ild ildmoment solveforildmoment plotildmoment": _write(
        "{it}.influence_line('M', {at})"
    ),
    "ildshear solveforildshear plotildshear": _write("{it}.influence_line('Q', {at})"),
    "ildreactions solveforildreactions plotildreactions": _write(
        "{it}.influence_line('reaction', {support})"
    ),
    "envelope envelopes movingload": _write("{it}.envelope('M', {{0: 10}})"),
}

FRAME: Guesses = {
    "points nodes joints coordinates length": _write("{it}.points"),
    "influenceline influence envelope": _write(
        "({it} + Force({at}, down=1)).solve()",
        why="Influence lines and envelopes are for a Beam. On a frame, add the unit force at one"
        " place at a time; its own loads count too.",
    ),
    "addelement addmember addbar addnode": _write(
        why="Name every point in Frame({{...}}), and join them there with Bar({a}, {b})."
    ),
}

_NUMBER = "value val result magnitude size number evalf n subs simplify"
_VALUE: Guesses = {_NUMBER: _write("{it}.value")}
_PICTURE: Guesses = {
    "show draw display figure": _write("{it}.plot()"),
    "save savefig": _write("{it}.plot().savefig('picture.png')"),
}
_SIDES = "A section has two sides, since a force or a couple makes a jump."


def _sides(quantity: str) -> Advice:
    return _write(f"{{it}}.left.{quantity}", f"{{it}}.right.{quantity}", why=_SIDES)


_MOMENT, _SHEAR, _AXIAL = "m moment bendingmoment", "q v shear shearforce", "n axial axialforce"
_FORCES: Guesses = {
    f"{_MOMENT} value": _write("{it}.M"),
    _SHEAR: _write("{it}.Q"),
    _AXIAL: _write("{it}.N"),
}
_DISPLACEMENT: Guesses = _VALUE | {
    "m rad radians": _write("{it}.value"),
    "deg degrees": _write("sympy.deg({it}.value)"),
    "millimetres millimeters inmm tomm to": _write("{it}.mm"),
    "working explain": _write("{it}.steps()"),
}

# By the name of the class: what to call an object that the user has not named, and its guesses.
KINDS: dict[str, tuple[str, Guesses]] = {
    "Beam": ("beam", STRUCTURE | BEAM),
    "Frame": ("frame", STRUCTURE | FRAME),
    "Solution": ("solution", SOLUTION),
    "Reaction": (
        "reaction",
        {
            f"{_NUMBER} force r v fy ry vertical up": _write(
                "{it}.y", why="Its parts are .x, .y and .moment."
            ),
            "h fx rx horizontal": _write("{it}.x"),
            "m mz couple": _write("{it}.moment"),
        },
    ),
    "Section": (
        "section",
        {
            f"{_MOMENT} value": _sides("M"),
            _SHEAR: _sides("Q"),
            _AXIAL: _sides("N"),
            "before": _write("{it}.left"),
            "after": _write("{it}.right"),
        },
    ),
    "InternalForces": ("forces", _FORCES),
    "Portion": ("portion", _FORCES | {"x": _write("{it}.variable"), "length": _write("{it}.end")}),
    "Samples": ("samples", _FORCES),
    "Extreme": (
        "extreme",
        {
            f"{_NUMBER} m q v max moment": _write("{it}.value"),
            "x position location place where": _write("{it}.at"),
            "mm": _write("{it}.value", why="It is in the structure's own units."),
        },
    ),
    "Displacement": ("displacement", _DISPLACEMENT),
    "TotalDisplacement": (
        "displacement",
        _DISPLACEMENT | {"x": _write("{it}.right"), "y down": _write("{it}.up")},
    ),
    "ReactionsOnly": ("reactions", _PICTURE),
    "DeflectedShape": ("shape", _PICTURE | {"max maximum value extreme": _write("{it}.largest")}),
    "CrossSection": (
        "section",
        {
            "width": _write("{it}.b"),
            "height depth": _write("{it}.h"),
            "diameter": _write("{it}.d"),
            "a": _write("{it}.area"),
            "s z modulus": _write("{it}.W"),
        },
    ),
    "InfluenceLine": (
        "line",
        _PICTURE
        | {
            "value at valueat y eta": _write("{it}.ordinate({at})"),
            "max maximum extreme peak": _write("{it}.worst({{0: 1}})"),
            "equation equations expression": _write("{it}.pieces"),
        },
    ),
    "Effect": ("effect", _VALUE | _PICTURE | {"x position place": _write("{it}.at")}),
    "Envelope": ("envelope", _PICTURE),
    "GreatestMoment": (
        "greatest",
        _PICTURE
        | {
            f"{_NUMBER} m max moment": _write("{it}.value"),
            "x position place where": _write("{it}.at"),
            "wheels loads positions": _write("{it}.forces"),
        },
    ),
    "ThrustLine": ("line", _PICTURE | {"y at value ordinate": _write("{it}.height({at})")}),
    "Classification": ("classification", {"stable determinate type": _write("{it}.kind")}),
    "RecoveredLoads": ("found", _PICTURE | {"forces": _write("{it}.loads")}),
    "Gallery": ("gallery", _PICTURE),
    "Steps": (
        "steps",
        {
            "show display print text": _write("print({it})"),
            "latex tolatex tomarkdown": _write("{it}.markdown()"),
            "pdf topdf export tohtml": _write("{it}.save('working.html')"),
        },
    ),
}

KEYWORDS = {
    "at": "x position pos location loc point place node nodeid",
    "z": "at x position",
    "a": "start first",
    "b": "end stop second",
    "direction": "dir axis way",
    "quantity": "what kind type which diagram",
    "what": "quantity kind type",
    "points": "n npts num samples",
    "allowable": "stress sigma",
    "train": "loads forces axles",
    "path": "file filename name",
    "EI": "ei stiffness rigidity",
}

EXPORTS = {
    "Distributed": "udl udlv uvl distributedload distributedloadv uniformload lineload"
    " trapezoidalload triangularload",
    "Force": "load pointload pointloadv pointloadh pointforce concentratedload",
    "Couple": "moment pointmoment momentload torque pointtorque",
    "Pin": "support pinned pinsupport pinnedsupport simplesupport",
    "Roller": "rollersupport",
    "Fixed": "fixedsupport clamp clamped wall",
    "Guided": "guide slider slidingsupport guidedsupport",
    "Hinge": "internalhinge elastichinge",
    "Release": "slidinghinge shearrelease",
    "Parabola": "parabolicarch parabolic",
    "Misfit": "lackoffit fabricationerror",
    "Bar": "member element column rod",
    "Arc": "arch curvedbar",
    "Beam": "cantilever simplebeam simplysupportedbeam beamanalysis solve solution",
    "Frame": "truss structure systemelements node point",
}
FROM_SYMPY = ("symbols", "Symbol", "Rational", "sqrt", "pi", "sin", "cos", "tan")
