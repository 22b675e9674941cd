#include "harness"

int Work(int turns)
{
	int sum = 0;
	for (int turn = 0; turn < turns; turn++) {
		for (int i = 1; i <= 100; i++) {
			if (i % 3 == 0) sum += i * turn;
			else sum ^= i << 2;
		}
	}
	return sum;
}
