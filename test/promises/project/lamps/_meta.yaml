title: Oil Lamps
publisher: Example Standards Body
model: lamps.xmi
