"""The tutor: a working cut into tasks, each of which the student does and has answered."""
