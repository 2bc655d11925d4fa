def Message(template: str, *values: object) -> str:
    return template.format(*values)
