"""Topic segmentation: where in a document the talk turns to something else."""
