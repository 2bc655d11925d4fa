"""Reading and changing the project's settings for a task."""

from spokenstudio.gui.language import tr
from spokenstudio.gui.session import Session
from spokenstudio.learning.task import OptionValue, Task


def store_settings(session: Session, task: Task, method: str | None = None, **options: OptionValue) -> None:
    """Change some of a task's settings. Defaults are not stored, so that they can improve."""
    stored = session.project.setting(task.name, {})
    defaults = task.settings().options
    changed = {
        name: value for name, value in {**stored.get("options", {}), **options}.items() if value != defaults[name]
    }
    settings = {"method": method or stored.get("method"), "options": changed}
    session.edit(tr("Model settings"), lambda edit: edit.put_setting(task.name, settings))


def stored_option(session: Session, task: Task, name: str) -> OptionValue:
    return session.project.setting(task.name, {}).get("options", {}).get(name, task.settings().options[name])


def stored_method(session: Session, task: Task) -> str:
    return session.project.setting(task.name, {}).get("method") or task.methods[0]
