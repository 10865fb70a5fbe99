"""Where a class list has its header, its ids and its names."""

import re
import unicodedata
from collections.abc import Callable
from typing import NamedTuple

from beamlab.classroom.spreadsheet import SheetRow
from beamlab.model.errors import BeamlabError

HEADINGS = {
    "number": "id, id number, student id, student id number, student number, student no, student nr,"
    " sid, sis user id, sis id, user id, org defined id, matriculation number, matric no,"
    " registration number, reg no, roll number, roll no, matrikelnummer, matrikelnr, id-nummer,"
    " numéro d'identification, numéro étudiant, matricule, número de id, matrícula, matricola,"
    " codice identificativo, número de identificação, studentnummer, numer id, nr albumu,"
    " индивидуальный номер",
    "login": "username, login, login id, sis login id, netid, anmeldename, benutzername,"
    " nom d'utilisateur, nombre de usuario, логин",
    "email": "email, email address, mail, e-mail-adresse, adresse de courriel, courriel, correo,"
    " dirección de correo, indirizzo email, endereço de email, адрес электронной почты",
    "internal": "identifier",
    "first": "first name, first, given name, given names, forename, vorname, prénom, voornaam,"
    " imię, jméno, имя",
    "last": "last name, last, surname, family name, nachname, familienname, nom de famille,"
    " apellido, apellidos, apellido(s), cognome, sobrenome, achternaam, nazwisko, příjmení,"
    " фамилия",
    "whole": "full name, student, student name, sortable name, first name / last name,"
    " first name / surname, vollständiger name, nom complet, nombre completo, фио, студент",
    "name": "name, nom, nombre, nome, naam",  # the whole name, or the part that is left
}
IDS = ("number", "login", "email", "internal")  # the best first
CHOOSE = "Choose the column of ids with --id-column"
CODE = re.compile(r"\S*\d\S*")
NAME = re.compile(r"[^\d@]+")


def bare(heading: str) -> str:
    """Without case, accents, spaces and punctuation."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", heading.casefold())))


ROLES = {bare(heading): role for role, listed in HEADINGS.items() for heading in listed.split(",")}


class ListColumns(NamedTuple):
    header: SheetRow  # without cells, if the list has none
    id: int
    first: int | None = None
    last: int | None = None
    other_ids: tuple[int, ...] = ()

    @property
    def is_canvas(self) -> bool:
        return _is_canvas(self.header)


def _is_canvas(header: SheetRow) -> bool:
    return not {"sisuserid", "sisloginid"}.isdisjoint(map(bare, header.cells))


def is_heading(cell: str, id_column: str | None) -> bool:
    return bare(cell) in ROLES or _is_called(cell, id_column)


def _is_called(cell: str, id_column: str | None) -> bool:
    if not id_column or id_column.isdecimal():
        return False
    return (bare(cell) or cell) == (bare(id_column) or id_column)


def find_columns(
    records: list[SheetRow], id_column: str | None, tell: Callable[[str], None]
) -> ListColumns:
    def merit(record: SheetRow) -> int:
        """A lone "Student" or "Name" may be a title."""
        known = [cell for cell in record.filled if is_heading(cell, id_column)]
        has_id = any(ROLES.get(bare(cell)) in IDS or _is_called(cell, id_column) for cell in known)
        return 2 * len(known) + int(has_id)

    header = max(records, key=merit)
    if not merit(header):
        return _without_header(records, id_column, tell)
    body = [record for record in records if record.number > header.number]
    roles = [ROLES.get(bare(cell)) for cell in header.cells]
    if _is_canvas(header):  # its ID is a key of its database, which no student knows
        for i, cell in enumerate(header.cells):
            if bare(cell) == "id":
                roles[i] = "internal"
    ids = [i for role in IDS for i, found in enumerate(roles) if found == role]
    chosen = _named(header, id_column) if id_column else _likeliest(header, body, ids, roles, tell)
    names = {role: i for i, role in reversed(list(enumerate(roles))) if i != chosen}
    first, last = names.get("first"), names.get("last")
    if first is None or last is None:
        if "whole" in names:
            first, last = None, names["whole"]
        elif last is None:
            last = names.get("name")
        else:
            first = names.get("name")
    if last is None:
        first, last = None, first
    if last is None and len(header.filled) > len({chosen, *ids}):
        tell('No column is headed "Name", "First name" or "Last name", so names are left out.')
    return ListColumns(header, chosen, first, last, tuple(i for i in ids if i != chosen))


def _listed(record: SheetRow) -> str:
    shown = ", ".join(map(repr, record.filled[:12]))
    return f"Row {record.number} has {shown}"


def _named(header: SheetRow, id_column: str) -> int:
    if id_column.isdecimal() and 0 < int(id_column) <= len(header.cells):
        return int(id_column) - 1
    found = [i for i, cell in enumerate(header.cells) if _is_called(cell, id_column)]
    if len(found) != 1:
        count = "More than one column" if found else "No column"
        raise BeamlabError(
            f"{count} is called {id_column!r}. {_listed(header)}. Give --id-column a heading, or"
            " a column's number, counted from 1."
        )
    return found[0]


def _likeliest(
    header: SheetRow,
    body: list[SheetRow],
    ids: list[int],
    roles: list[str | None],
    tell: Callable[[str], None],
) -> int:
    # Moodle and Canvas write their columns of student numbers even where the school keeps none.
    used = [i for i in ids if any(record.at(i) for record in body)] or ids[:1]
    if not used:
        raise BeamlabError(f"The column of ids is unclear. {_listed(header)}. {CHOOSE}.")
    best, *others = used
    rivals = [
        i for i in others if roles[i] == roles[best] and any(r.at(i) != r.at(best) for r in body)
    ]
    if rivals:
        either = " or ".join(f"{header.at(i)!r} (column {i + 1})" for i in (best, *rivals))
        raise BeamlabError(f"In row {header.number}, the ids may be {either}. {CHOOSE}.")
    if roles[best] != "number" or any(roles[i] != "email" for i in others):
        tell(f"The ids are those under {header.at(best)!r}. For others, give --id-column.")
    return best


def _without_header(
    records: list[SheetRow], id_column: str | None, tell: Callable[[str], None]
) -> ListColumns:
    def is_title(record: SheetRow) -> bool:
        if record.filled[0].startswith("# "):
            return True
        if len(record.filled) == 1 and len(records[-1].filled) > 1:
            return True
        return " " in record.filled[0] and not any(map(CODE.fullmatch, record.filled[1:]))

    body = records
    while len(body) > 1 and is_title(body[0]) and not is_title(records[-1]):
        tell(f"Row {body[0].number}, {body[0].filled[0]!r}, is taken as a title.")
        body = body[1:]
    top, rest = body[0], body[1:]
    width = max(len(record.cells) for record in body)
    used = [i for i in range(width) if any(record.at(i) for record in body)]
    if id_column:
        ids = [_named(top, id_column)]
    elif len(used) == 1:
        ids = used
    else:
        ids = [i for i in used if all(CODE.fullmatch(record.at(i)) for record in body)]
    if len(ids) != 1:
        raise BeamlabError(
            f"The column of ids is unclear. {_listed(top)}. {CHOOSE}, by its heading or its number."
        )
    [chosen] = ids
    has_codes = len(rest) > 1 and all(CODE.fullmatch(record.at(chosen)) for record in rest)
    if has_codes and NAME.fullmatch(top.at(chosen)):
        raise BeamlabError(
            f"Row {top.number}, {top.at(chosen)!r}, may be a heading or an id. If it is a heading,"
            f' give --id-column "{top.at(chosen)}". If not, put the heading ID above it.'
        )
    names = [i for i in used if i != chosen and all(NAME.fullmatch(r.at(i)) for r in body)][:2]
    first, last = [None, None, *names][-2:]
    if len(used) > 1:
        name = f"{top.at(first)} {top.at(last)}".strip()
        tell(
            f"There is no header. Row {top.number} is read as the id {top.at(chosen)!r} with the"
            f" name {name!r}. If that is wrong, head the columns ID, First name and Last name."
        )
    return ListColumns(SheetRow(top.number - 1, []), chosen, first, last)
