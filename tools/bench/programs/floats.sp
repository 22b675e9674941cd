#include "harness"

int Work(int turns)
{
	int bounces = 0;
	for (int turn = 0; turn < turns; turn++) {
		float height = 100.0;
		float speed = 0.0;
		for (int i = 0; i < 100; i++) {
			speed -= 2.5;
			height += speed * 0.125;
			if (height < 0.0) {
				height = -height;
				speed *= -0.75;
				bounces++;
			}
		}
	}
	return bounces;
}
