"""What ./scripts/bench measures. docs/performance.md holds the current figures."""
