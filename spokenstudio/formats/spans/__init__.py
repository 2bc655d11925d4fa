"""The files of annotation tools that give entities as character offsets."""
