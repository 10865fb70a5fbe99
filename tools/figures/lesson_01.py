"""Supports and reactions."""

from beamlab.draw import symbols
from beamlab.draw.picture import Picture
from beamlab.draw.scene import FAINT, INK, LOAD, REACTION
from figures.pad import CCW, CW, DASHED, DOWN, LEFT, RIGHT, SHADE, UP, Pad, beside, toward

RESULTANT, WATER = "#6a3d9a", "#dcecf7"


def _board(pad: Pad) -> None:
    pad.bar(0j, 390 + 0j)
    pad.text("$A$", 4j, UP)
    pad.text("$B$", 130 + 4j, UP)


def diving_board() -> Picture:
    pad = Pad()
    pad.draw([170 - 42j, 450 - 42j, 450 - 58j, 170 - 58j], color=None, fill=WATER)
    pad.block(-30 - 27j, 170 - 58j)
    _board(pad)
    pad.pin(0j)
    pad.roller(130 + 0j)
    pad.draw([380 + 2j, 386 + 30j, 391 + 2j], [386 + 30j, 386 + 56j], width=1.8)
    pad.draw([368 + 68j, 386 + 50j, 404 + 68j], symbols.circle(386 + 64j, 7), width=1.8)
    pad.text("0.8 kN", 370 + 30j, LEFT, LOAD)
    pad.dimension([-76j, 130 - 76j, 390 - 76j], ["1.5 m", "3 m"], DOWN)
    return beside(pad)


def supports() -> Picture:
    roller, link, pin, fixed = symbols_row = [Pad() for _ in range(4)]
    freed = [Pad() for _ in range(4)]
    for pad, name in zip(symbols_row, ("Roller", "Link", "Pin", "Fixed end"), strict=True):
        pad.bar(0j, 70 + 0j)
        pad.text(name, 25 + 26j, UP)
    for pad in freed:
        pad.bar(0j, 70 + 0j)
    roller.roller(0j)
    freed[0].force(0j, UP, "$R$", REACTION)
    foot = -42 * toward(60)
    link.draw([0j, foot], width=2)
    link.pin(foot)
    link.hinge(0j)
    freed[1].force(0j, toward(60), "$R$", REACTION)
    pin.pin(0j)
    fixed.wall(0j)
    for pad in freed[2:]:
        pad.force(0j, UP, "$R$", REACTION)
        pad.force(0j, RIGHT, "$H$", REACTION, 36)
    freed[3].couple(0j, CCW, "$M$", REACTION, toward(60))
    return beside(*symbols_row, *freed, columns=4)


def free_body() -> Picture:
    pad = Pad()
    _board(pad)
    pad.force(0j, RIGHT, "$H_A$", REACTION)
    pad.force(0j, UP, "$R_A$", REACTION)
    pad.force(130 + 0j, UP, "$R_B$", REACTION)
    pad.force(390 + 0j, DOWN, "$F$")
    pad.dimension([-84j, 130 - 84j], ["$a$"], DOWN)
    pad.dimension([-114j, 390 - 114j], ["$l$"], DOWN)
    return beside(pad)


def lever() -> Picture:
    square, slanting, through = pads = [Pad() for _ in range(3)]
    for pad in pads:
        pad.bar(0j, 130 + 0j)
        pad.dot(0j)
        pad.text("$A$", 0j, LEFT, gap=6)
    square.force(130 + 0j, UP, "$F$")
    square.dimension([22j, 130 + 22j], ["$d$"], UP)
    way = toward(35)
    foot = 130 - way * 130 * way.real
    slanting.guide(130 + 0j, foot - way * 18)
    slanting.force(130 + 0j, way, length=48)
    slanting.text("$F$", 130 - way * 30, DOWN + RIGHT, LOAD)
    slanting.draw([0j, foot], color=FAINT, width=1.2)
    slanting.draw([foot + way * 8, foot + way * (8 + 8j), foot + way * 8j], color=FAINT, width=0.8)
    slanting.text("$d$", foot / 2, LEFT + DOWN)
    through.force(130 + 0j, LEFT, "$F$", length=36)
    for pad, words in zip(pads, ("$Fd$", "$Fd$, with a shorter $d$", "no moment"), strict=True):
        pad.text(words, 65 - 80j, DOWN)
    return beside(*pads)


def components() -> Picture:
    pad = Pad()
    tip = 150 * toward(-32)
    pad.draw([-150 + 0j, 210 + 0j], color=FAINT, width=3)
    pad.guide(complex(tip.real), tip, tip.imag * UP)
    pad.arrow(0j, tip, "$F$")
    pad.arrow(0j, complex(tip.real))
    pad.text(r"$F \cos \alpha$", tip.real / 2 + 4j, UP, LOAD)
    pad.arrow(0j, tip.imag * UP, r"$F \sin \alpha$", side=LEFT)
    pad.angle(0j, -32, 0, r"$\alpha$", 48)
    pad.dot(0j)
    return beside(pad)


def couple() -> Picture:
    pair, curl = Pad(), Pad()
    pair.bar(0j, 230 + 0j)
    pair.dot(0j)
    pair.text("$A$", 0j, LEFT, gap=6)
    pair.force(120 + 0j, UP, "$F$", length=36)
    pair.force(180 + 0j, DOWN, "$F$", length=36)
    pair.dimension([-72j, 120 - 72j, 180 - 72j], ["$a$", "$d$"], DOWN)
    curl.bar(0j, 230 + 0j)
    curl.dot(0j)
    curl.text("$A$", 0j, LEFT, gap=6)
    curl.couple(150 + 0j, CW, "$M = Fd$")
    return beside(pair, curl)


def bracket() -> Picture:
    real, moved = pads = Pad(), Pad()
    for pad in pads:
        pad.bar(0j, 220 + 0j)
    real.bar(80 + 0j, 80 + 30j, 160 + 30j)
    real.force(160 + 30j, DOWN, "$F$")
    real.dimension([80 - 20j, 160 - 20j], ["$d$"], DOWN)
    real.text("on a bracket", 110 - 48j, DOWN)
    moved.force(80 + 0j, DOWN, "$F$", length=52)
    moved.couple(80 + 0j, CW, side=DOWN)
    moved.text("$Fd$", 100 - 14j, RIGHT, LOAD)
    moved.text("moved to its foot", 110 - 48j, DOWN)
    return beside(*pads)


def strip() -> Picture:
    pad = Pad()
    pad.draw([200 + 2j, 220 + 2j, 220 + 57j, 200 + 52j], color=LOAD, fill="#f3c9c5", width=0.8)
    pad.bar(0j, 360 + 0j)
    pad.draw([2j, 360 + 92j, 360 + 2j], color=LOAD, width=1)
    for x in (60, 100, 140, 180, 240, 280, 320, 360):
        symbols.arrows(pad, [(complex(x, 2 + x / 4), x + 2j)], LOAD, 0.9)
    pad.text("$A$", 0j, LEFT, gap=6)
    pad.text("$q$", 360 + 50j, RIGHT, LOAD)
    pad.draw([210 + 40j, 180 + 74j], color=FAINT, width=0.7)
    pad.text("height $qx/l$", 180 + 74j, UP + LEFT, LOAD, 1)
    pad.dimension([-18j, 200 - 18j, 220 - 18j], ["$x$", "$dx$"], DOWN)
    pad.dimension([-52j, 360 - 52j], ["$l$"], DOWN)
    return beside(pad)


def _resultant(pad: Pad, x: float, name: str) -> None:
    pad.force(complex(x), DOWN, name, RESULTANT, 76)


def resultants() -> Picture:
    rectangle, triangle, trapezoid = pads = [Pad() for _ in range(3)]
    for pad, heights in zip(pads, ((34, 34), (0, 54), (26, 58)), strict=True):
        pad.bar(0j, 144 + 0j)
        pad.spread(0j, 144 + 0j, heights)
    rectangle.text("$q$", 144 + 20j, RIGHT, LOAD)
    _resultant(rectangle, 72, "$W = ql$")
    rectangle.dimension([-18j, 72 - 18j, 144 - 18j], ["$l/2$", "$l/2$"], DOWN)
    triangle.text("$q$", 144 + 30j, RIGHT, LOAD)
    _resultant(triangle, 96, "$W = ql/2$")
    triangle.dimension([-18j, 96 - 18j, 144 - 18j], ["$2l/3$", "$l/3$"], DOWN)
    trapezoid.draw([28j, 144 + 28j], color=INK, width=0.9, dash=DASHED)
    trapezoid.text("$q_A$", 16j, LEFT, LOAD)
    trapezoid.text("$q_B$", 144 + 32j, RIGHT, LOAD)
    _resultant(trapezoid, 72, "$W_1$")
    _resultant(trapezoid, 96, "$W_2$")
    trapezoid.dimension([-18j, 72 - 18j], ["$l/2$"], DOWN)
    trapezoid.dimension([96 - 18j, 144 - 18j], ["$l/3$"], DOWN)
    return beside(*pads)


def _water(pad: Pad, width: float, depth: float) -> None:
    pad.draw([0j, -width + 0j, complex(-width, -depth), -depth * 1j], color=None, fill=WATER)
    pad.draw([0j, -width + 0j], color=FAINT, width=0.8)


def water() -> Picture:
    column, wall = pads = Pad(), Pad()
    _water(column, 170, 150)
    column.block(-100 + 0j, -60 - 150j, "#b5d5ec")
    column.arrow(-80 - 45j, -80 - 100j)
    column.text("$γhS$", -58 - 72j, RIGHT, LOAD)
    column.bar(-100 - 150j, -60 - 150j)
    column.text("area $S$", -80 - 152j, DOWN)
    column.dimension([18 + 0j, 18 - 150j], ["$h$"], RIGHT)
    _water(wall, 190, 150)
    wall.spread(0j, -150j, (0, 75), RIGHT)
    wall.bar(14j, -150j)
    wall.text("$p = γh$", -40 - 152j, DOWN, LOAD)
    return beside(*pads)


def wall_strip() -> Picture:
    front, wall = pads = Pad(), Pad()
    along = toward(14)
    for first, last, fill in ((-110, 110, SHADE), (-25, 35, "#b5d5ec")):
        near, far = first * along, last * along
        front.draw([near, far, far - 130j, near - 130j, near], fill=fill)
    front.dimension([-25 * along + 14j, 35 * along + 14j], ["$b$"], UP * along)
    front.dimension([-110 * along - 16, -110 * along - 16 - 130j], ["$h$"], LEFT)
    front.text("strip", 5 * along - 65j)
    front.text("wall", 72 * along - 65j)
    _water(wall, 190, 150)
    wall.spread(0j, -150j, (0, 75), RIGHT)
    wall.bar(14j, -150j)
    wall.text("$q = γhb$", -40 - 152j, DOWN, LOAD)
    wall.force(-100j, RIGHT, "$W$", RESULTANT, 110)
    wall.dimension([20 + 0j, 20 - 100j, 20 - 150j], ["$2h/3$", "$h/3$"], RIGHT)
    return beside(*pads)


def gate() -> Picture:
    pad = Pad()
    _water(pad, -190, 180)
    pad.block(2 + 12j, -22 - 72j)
    pad.guide(0j, 47 - 90j, color=LOAD)
    pad.spread(-90j, -180j, (45, 90), LEFT)
    pad.draw([2 - 72j, 2 - 90j], width=1.2)
    pad.bar(-90j, -180j)
    pad.pin(-90j, LEFT)
    pad.roller(-180j, LEFT)
    pad.text("$A$", -30 - 90j, LEFT)
    pad.text("$B$", -30 - 180j, LEFT)
    pad.text("30 kN/m", 50 - 90j, RIGHT, LOAD)
    pad.text("60 kN/m", 94 - 172j, RIGHT, LOAD)
    pad.dimension([-72 + 0j, -72 - 90j, -72 - 180j], ["3 m", "3 m"], LEFT)
    return beside(pad)


def unstable() -> Picture:
    parallel, meeting = pads = Pad(), Pad()
    parallel.guide(26 + 9j, 246 + 9j, color=INK)
    for x in (0, 110, 220):
        parallel.force(complex(x), UP, color=REACTION)
    parallel.arrow(100 + 26j, 150 + 26j, color=FAINT)
    meeting.guide(0j, 220 * toward(-11), color=INK)
    meeting.force(0j, UP, color=REACTION)
    meeting.force(0j, RIGHT, color=REACTION)
    meeting.force(220 + 0j, LEFT, color=REACTION)
    meeting.text("$A$", 4j, UP)
    meeting.arrow(190 - 6j, 187 - 32j, color=FAINT)
    for pad, words in zip(pads, ("parallel: it slides", "all through $A$: it turns"), strict=True):
        pad.bar(0j, 220 + 0j)
        pad.text(words, 110 - 54j, DOWN)
    return beside(*pads)


def sign() -> Picture:
    pad = Pad()
    head, foot = 135 - 5j, -140j
    pad.bar(0j, 180 + 0j)
    pad.draw([head, foot], width=1.6)
    for at, name in ((0j, "$A$"), (foot, "$D$")):
        pad.pin(at, LEFT)
        pad.text(name, at - 28, LEFT)
    pad.hinge(head)
    pad.text("$B$", 135 + 3j, UP)
    pad.text("link", (head + foot) / 2, DOWN + RIGHT)
    pad.angle(140 + 0j, 180, 225, "45°", 42)
    pad.arrow(180 - 2j, 180 - 44j, "6 kN")
    pad.dimension([32j, 135 + 32j, 180 + 32j], ["3 m", "1 m"], UP)
    return beside(pad)


def post() -> Picture:
    pad = Pad()
    _water(pad, 120, 100)
    pad.bar(20j, -100j)
    pad.wall(-100j, DOWN)
    pad.text("$A$", 4 - 90j, RIGHT)
    pad.dimension([-136 + 0j, -136 - 100j], ["1.5 m"], LEFT)
    pad.dimension([44 + 20j, 44 - 100j], ["1.8 m"], RIGHT)
    return beside(pad)


def guided() -> Picture:
    real, symbol, freed = pads = [Pad() for _ in range(3)]
    symbols.ground(real, -9 + 0j, LEFT, 55)
    real.draw([9 + 55j, 9 - 55j], color=FAINT, width=1.3)
    real.bar(24j, -24j)
    for wheel in (24j, -24j):
        real.draw(symbols.circle(wheel, 8), fill=SHADE)
        real.dot(wheel)
    real.arrow(60 + 10j, 60 + 40j, color=FAINT)
    real.arrow(60 - 10j, 60 - 40j, color=FAINT)
    symbols.sliding_clamp(symbol, 0j, LEFT)
    freed.force(0j, RIGHT, "$H$", REACTION, 36)
    freed.couple(0j, CCW, "$M$", REACTION, toward(60))
    names = ("A carriage in a rail", "Its symbol", "Its reactions")
    for pad, name in zip(pads, names, strict=True):
        pad.bar(0j, 110 + 0j)
        pad.text(name, 45 - 62j, DOWN)
    return beside(*pads)
