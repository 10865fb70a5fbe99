"""The objects that users hold. They join the rooms below, which never reach up."""
