"""The subjects that spring types share. Each owns its inputs, its results and its checks."""
