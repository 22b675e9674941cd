#include "harness"

int Clamp(int value, int least, int most)
{
	return value < least ? least : value > most ? most : value;
}

int Fibonacci(int n)
{
	return n < 2 ? n : Fibonacci(n - 1) + Fibonacci(n - 2);
}

int Work(int turns)
{
	int sum = 0;
	for (int turn = 0; turn < turns; turn++) sum += Fibonacci(Clamp(turn & 15, 4, 10));
	return sum;
}
