#!/usr/bin/env python3
"""An exec: adapter for Python's SQLite, to copy for another engine.

    joinequiv run --dialect sqlite --target 'exec:python3 sqlite_adapter.py'

It reads one {"sql": ...} a line, and answers each with {"result": rows} or
{"err": message}. An optional argument names a database file.
"""

import json
import math
import sqlite3
import sys


def cell(value):
    """Return a value as JSON text."""
    if isinstance(value, bytes):
        return json.dumps({"hex": value.hex()})
    if isinstance(value, float) and math.isinf(value):
        return "1e999" if value > 0 else "-1e999"  # JSON has no word for infinity
    return json.dumps(value)


def answer(db, sql):
    """Run one statement and return the answer as JSON text."""
    try:
        rows = db.execute(sql).fetchall()
    except (sqlite3.Error, sqlite3.Warning, ValueError) as error:
        return json.dumps({"err": str(error)})
    return '{"result": [%s]}' % ", ".join("[%s]" % ", ".join(map(cell, row)) for row in rows)


def main():
    path = sys.argv[1] if len(sys.argv) > 1 else ":memory:"
    db = sqlite3.connect(path, isolation_level=None)
    db.text_factory = lambda data: data.decode(errors="replace")
    for line in sys.stdin.buffer:
        # Without the flush, both sides would wait for each other.
        print(answer(db, json.loads(line)["sql"]), flush=True)


if __name__ == "__main__":
    main()
