from springsite.settings import *  # noqa: F403

ROOT_URLCONF = "benchmarks.baselines.urls"
