#include "harness"

int Work(int turns)
{
	int total = 0;
	for (int turn = 0; turn < turns; turn++) {
		ArrayList scores = new ArrayList();
		for (int i = 0; i < 32; i++) scores.Push(i * turn);
		int length = scores.Length;
		for (int i = 0; i < length; i++) total += scores.Get(i);
		while (length > 16) scores.Erase(--length);
		total += scores.Length;
		delete scores;
	}
	return total;
}
