"""The same encoder in Transformers on PyTorch, on one core. Run by an interpreter that has them; prints JSON.

python transformers_peer.py NAME LAYERS TEXTS.json
"""

import json
import sys
import time
from pathlib import Path

import torch
from transformers import AutoModel, AutoTokenizer

BATCH = 16

torch.set_num_threads(1)
name, layers, texts = sys.argv[1], int(sys.argv[2]), json.loads(Path(sys.argv[3]).read_text(encoding="utf-8"))
tokenizer, model = AutoTokenizer.from_pretrained(name), AutoModel.from_pretrained(name, num_hidden_layers=layers).eval()
texts.sort(key=lambda text: len(tokenizer.tokenize(text)))
with torch.inference_mode():
    model(**tokenizer(texts[:2], padding=True, return_tensors="pt"))
    started = time.process_time()
    for first in range(0, len(texts), BATCH):
        model(**tokenizer(texts[first : first + BATCH], padding=True, truncation=True, return_tensors="pt"))
print(json.dumps(time.process_time() - started))
