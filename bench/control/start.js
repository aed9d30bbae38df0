// An empty preload. What it costs is Node's own work of finding one through a package's exports.
