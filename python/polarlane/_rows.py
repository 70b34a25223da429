"""The results of a job."""

import json
from collections.abc import Mapping
from typing import Any


class Rows(list[dict[str, Any]]):
    """Results as dicts with the command line's keys. `pandas.DataFrame(rows)` takes them, and `report` draws them.

    Attributes:
        run: What was run, and on which machine.
    """

    def __init__(self, document: Mapping[str, Any]) -> None:
        super().__init__(document["results"])
        self.run: dict[str, Any] = document["run"]
        self._format = document["format"]

    def to_json(self) -> str:
        """The document that the command line's report reads."""
        return json.dumps({"format": self._format, "run": self.run, "results": self}, indent=2)
