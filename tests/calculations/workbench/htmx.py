LIVE = {"HX-Request": "true", "HX-Target": "results"}
