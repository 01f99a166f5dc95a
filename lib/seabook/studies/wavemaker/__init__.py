"""A wedge wavemaker for a flume: its ratio, its size, its actuator and its drive signal."""
