/**
 * What a player needs in order to do something. Let the owner write it in a cvar, parse that, and test players.
 * @api sourcepawn
 */
export const conditionStruct = `
enum struct TrustCondition
{
	TrustFactors required;
	TrustFactors optional;
	/** How many of the optional flags are needed. Below 0, all of them. */
	int optionalCount;

	/** An error unless IsClientTrustFactorLoaded. */
	bool Test(int client)
	{
		int lacking = ~view_as<int>(GetClientTrustFactors(client));
		if (lacking & view_as<int>(this.required)) return false;
		int choices = view_as<int>(this.optional) & ~view_as<int>(this.required);
		if (!(lacking & choices)) return true;
		int held = 0;
		for (int rest = choices & ~lacking; rest != 0; rest &= rest - 1) held++;
		return this.optionalCount >= 0 && held >= this.optionalCount;
	}

	/** Makes everyone pass. */
	void Always()
	{
		this.required = this.optional = UNTRUSTED;
		this.optionalCount = 0;
	}

	/**
	 * Reads a text such as "tp", "pso2" or "t+gl1", and returns how many bytes made sense.
	 * A mistyped one is logged, and nobody passes it.
	 */
	int Parse(const char[] string)
	{
		any parts[3];
		int length = ParseTrustConditionStringRaw(string, parts);
		this.required = parts[0];
		this.optional = parts[1];
		this.optionalCount = parts[2];
		return length;
	}

	/** Writes a text that Parse reads, and returns its length. */
	int ToString(char[] buffer, int maxlength)
	{
		any parts[3];
		parts[0] = this.required;
		parts[1] = this.optional;
		parts[2] = this.optionalCount;
		return ComposeTrustConditionStringRaw(parts, buffer, maxlength);
	}
}
`;
