#include <probe>

void Fault(int which)
{
	switch (which)
	{
		case 0: Say("%t", "absent");
		case 1: Say("%T", "two", 0, "one only");
		case 2: Say("%T", "plain", 99);
		case 3: Say("%t", "german only");
		case 4: Say("%t", "broken", 1);
		case 5: GetLanguageInfo(77);
		case 6: GetClientLanguage(2);
	}
}

public void OnPluginStart()
{
	LoadTranslations("probe.phrases.txt");
	LoadTranslations("second.phrases");
	char code[8], name[32];
	for (int language; language < GetLanguageCount(); language++)
	{
		GetLanguageInfo(language, code, sizeof code, name, sizeof name);
		Say("%s %s %d %d", code, name, IsTranslatedForLanguage("plain", language), IsTranslatedForLanguage("two", language));
	}
	Say("%d %d %d %d", GetServerLanguage(), GetLanguageByCode("de"), GetLanguageByCode("DE"), GetLanguageByName("GERMAN"));
	Say("%d %d %d", TranslationPhraseExists("plain"), TranslationPhraseExists("Plain"), TranslationPhraseExists("broken"));
	Say("%t|%T|%t", "plain", "plain", LANG_SERVER, "in second");
	Say("%t then %d", "two", "Ana", 5, 6);
	Say("%t then %d", "reversed", "Ana", 5, 6);
	Say("%t", "twice", 1, 2);
	Say("%t", "escapes", 9);
	Say("%t", "no format");
	Say("%t", "float", 2.0 / 3.0);
	Say("%t!", "nested", "plain");
	Say("%t", "two", "%d", 1);
	char cut[6];
	Say("%d %s", Format(cut, sizeof cut, "%t", "two", "Ana", 5), cut);
	Faults(Fault, 7);
}
