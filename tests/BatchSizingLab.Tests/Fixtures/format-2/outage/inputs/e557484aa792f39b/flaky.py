import json, os, sys

for calls, line in enumerate(sys.stdin, 1):
    if calls == 40 and os.path.exists("arm"):
        os.rename("arm", "down")
    if not os.path.exists("down"):
        print(json.dumps({"evaluate": [[json.loads(line)["run"]["settings"].get("m", 1), 11]]}), flush=True)
        sys.stdin.readline()
    print('{"done": true}', flush=True)
