import hashlib
import sys
from pathlib import Path

content = Path(sys.argv[1]).read_bytes()
header = f"blob {len(content)}\0".encode()
print(hashlib.sha1(header + content).hexdigest())
