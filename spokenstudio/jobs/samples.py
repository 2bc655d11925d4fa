"""Making a project of a sample."""

import shutil
from pathlib import Path

from spokenstudio.atomic import replace_file
from spokenstudio.drafts import draft_of
from spokenstudio.errors import file_errors
from spokenstudio.jobs.importing import ImportRequest, import_files
from spokenstudio.progress import SILENT, Progress
from spokenstudio.project.labels import add_preset
from spokenstudio.project.project import Project
from spokenstudio.project.samples import Sample


def copy_sample(sample: Sample, folder: Path, progress: Progress = SILENT) -> None:
    """Make a project of a sample. Its making is no step to undo, and a cancelled one leaves no project."""
    with file_errors(folder, "written"), draft_of(folder) as draft:
        shutil.copytree(sample.folder, draft / "sample", copy_function=shutil.copyfile)
        with Project.create(draft) as project, project.edit("Sample") as edit:
            add_preset(project, edit, sample.labels)
            edit.put_setting("view", sample.view)
            for name, value in sample.settings.items():
                edit.put_setting(name, value)
        requests = [ImportRequest((path,)) for path in sorted((draft / "sample").glob("*.jsonl"))]
        for result in import_files(draft, requests, "sample (model-labelled)", progress=progress):
            if result.error:
                raise result.error
        with Project(draft) as project:
            project.forget_history()
        replace_file(draft, folder)
