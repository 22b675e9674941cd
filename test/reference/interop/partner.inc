#if defined _partner_included
 #endinput
#endif
#define _partner_included

enum Mood
{
	Mood_Calm = 2,
	Mood_Angry = 7
};

methodmap Tally < Handle
{
	public native Tally(int start);
	public native int Add(int amount = 1);
	public static native int Made();
	property float Half { public native get(); public native set(float value); }
}

typedef Visitor = function int (int index, const char[] word, float &weight, any data);

native float Partner_Mix(int whole, float part, bool negate, Mood mood = Mood_Angry, const char[] unit = "kg");
native int Partner_Shout(const char[] text, char[] buffer, int maxlength);
native void Partner_Swap(int &count, float &ratio, bool &flag);
native int Partner_Sum(const int[] values, int count);
native void Partner_Squares(int[] values, int count);
native void Partner_Scale(const float from[3], float to[3], const float offset[3] = NULL_VECTOR);
native void Partner_Print(const char[] format, any ...);
native int Partner_Visit(Visitor visitor, any data = 0);
native bool Partner_HasVisitor(Visitor visitor = INVALID_FUNCTION);
native int Partner_Bounce(int depth);
native void Partner_Fail();

forward Action Partner_OnOffer(const char[] item, int &price, float weight, char[] note, int maxlength);
forward void Partner_OnRoute(int count, const int[] stops, const float origin[3]);

public SharedPlugin __pl_partner =
{
	name = "partner",
	file = "partner.smx",
#if defined REQUIRE_PLUGIN
	required = 1,
#else
	required = 0,
#endif
};
