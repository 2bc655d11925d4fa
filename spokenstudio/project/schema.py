"""The tables of a project file."""

from spokenstudio.atomic import PROJECT_FILE

FILE_NAME = PROJECT_FILE
MODELS_FOLDER = "models"
BACKUPS_FOLDER = "backups"
BACKUPS = f"{BACKUPS_FOLDER}/*-r*.sqlite"
APPLICATION_ID = 0x53506B53
FORMAT_VERSION = 1

# What undo restores: each table with its columns after `id`.
UNDOABLE = {
    "documents": ("name", "audio", "held_out"),
    "utterances": ("document", "position", "key", "touched", "complete", "marks", "text", "decisions", "words", "body"),
    "labels": ("name", "colour", "key", "is_numeric", "meaning"),
    "settings": ("name", "value"),
}

_PAST = "CREATE TABLE past_{table} (edit INTEGER, id INTEGER, existed INTEGER, {columns}, UNIQUE (edit, id));"
_TALLY = """
    INSERT INTO tallies VALUES ({row}.document, {row}.touched, {row}.complete, {sign}1, {sign}{row}.marks)
    ON CONFLICT DO UPDATE SET utterances = utterances + excluded.utterances, marks = marks + excluded.marks;
    INSERT OR REPLACE INTO changes VALUES ({row}.id, (SELECT revision FROM state));
"""

SCHEMA = f"""
PRAGMA application_id = {APPLICATION_ID};
PRAGMA user_version = {FORMAT_VERSION};

CREATE TABLE documents (
    id INTEGER PRIMARY KEY AUTOINCREMENT, name TEXT NOT NULL UNIQUE, audio TEXT, held_out INTEGER NOT NULL
);
-- `touched` and `complete` have a bit for each layer. They, `marks` and `words` follow from the other columns.
CREATE TABLE utterances (
    id INTEGER PRIMARY KEY AUTOINCREMENT, document INTEGER NOT NULL, position REAL NOT NULL, key TEXT NOT NULL,
    touched INTEGER NOT NULL, complete INTEGER NOT NULL, marks INTEGER NOT NULL,
    text TEXT NOT NULL, decisions TEXT NOT NULL, words BLOB NOT NULL, body TEXT NOT NULL
);
CREATE UNIQUE INDEX utterances_by_key ON utterances (document, key);
CREATE INDEX utterances_in_order ON utterances (document, position);
CREATE INDEX utterances_touched ON utterances (id, touched) WHERE touched > 0;
CREATE TABLE labels (
    id INTEGER PRIMARY KEY AUTOINCREMENT, name TEXT NOT NULL UNIQUE, colour TEXT NOT NULL, key TEXT NOT NULL,
    is_numeric INTEGER NOT NULL, meaning TEXT NOT NULL
);
CREATE TABLE settings (id INTEGER PRIMARY KEY AUTOINCREMENT, name TEXT NOT NULL UNIQUE, value TEXT NOT NULL);

CREATE TABLE edits (id INTEGER PRIMARY KEY, name TEXT NOT NULL, time TEXT NOT NULL, undone INTEGER NOT NULL);
CREATE INDEX edits_undone ON edits (undone, id);
{"".join(_PAST.format(table=table, columns=", ".join(columns)) for table, columns in UNDOABLE.items())}

-- The revision rises with every transaction, so that other processes can ask what has changed since they looked.
CREATE TABLE state (revision INTEGER NOT NULL);
INSERT INTO state VALUES (0);
CREATE TABLE changes (utterance INTEGER PRIMARY KEY, revision INTEGER NOT NULL);
CREATE INDEX changes_by_revision ON changes (revision);
CREATE TABLE tallies (
    document INTEGER, touched INTEGER, complete INTEGER, utterances INTEGER, marks INTEGER,
    PRIMARY KEY (document, touched, complete)
) WITHOUT ROWID;
CREATE TRIGGER utterance_added AFTER INSERT ON utterances BEGIN {_TALLY.format(row="new", sign="")} END;
CREATE TRIGGER utterance_removed AFTER DELETE ON utterances BEGIN {_TALLY.format(row="old", sign="-")} END;
"""
