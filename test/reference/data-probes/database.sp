#include <probe>

Database db;
DBResultSet rows;
DBStatement statement;
char error[256];

public void OnPluginStart()
{
	Say("%d %d", SQL_CheckConfig("probe"), SQL_CheckConfig("PROBE"));
	SQL_Connect("absent", false, error, sizeof error);
	Say("%s", error);
	db = SQL_Connect("probe", false, error, sizeof error);
	db.Driver.GetProduct(error, sizeof error);
	Say("%s %d", error, db.SetCharset("utf8mb4"));

	SQL_FastQuery(db, "DROP TABLE IF EXISTS probe");
	SQL_FastQuery(db, "CREATE TABLE probe (id INTEGER PRIMARY KEY, name TEXT, share FLOAT)");
	Blocking();
	Faults(Fault, 8);
	Threaded();
}

void ShowRows(DBResultSet result)
{
	char name[16], text[8];
	DBResult kind;
	Say("%d rows of %d, more %d", result.RowCount, result.FieldCount, result.MoreRows);
	while (result.FetchRow())
	{
		for (int field; field < result.FieldCount; field++)
		{
			result.FieldNumToName(field, name, sizeof name);
			Say("%s: size %d, null %d", name, result.FetchSize(field), result.IsFieldNull(field));
			Say("%d %f", result.FetchInt(field), result.FetchFloat(field));
			int length = result.FetchString(field, text, sizeof text, kind);
			Say("%d [%s] %d", length, text, kind);
		}
		Say("more %d", result.MoreRows);
	}
}

void Blocking()
{
	char query[256];
	int written;
	Say("%d", db.Escape("a'b", query, 6, written));
	Say("%d", written);
	db.Format(query, sizeof query, "INSERT INTO probe VALUES (1, '%s', 1.5), (2, %!s, -2)", "7'\"\\\néé", "NULL");
	Say("%s", query);
	Say("%d", SQL_FastQuery(db, query));
	Say("%d %d", SQL_GetAffectedRows(db), SQL_GetError(db, error, sizeof error));
	Say("%d", SQL_FastQuery(db, query));
	SQL_GetError(db, error, sizeof error);
	Say("%s", error);
	Say("%d", SQL_FastQuery(db, "UPDATE probe SET share = share; DELETE FROM probe"));

	statement = SQL_PrepareQuery(db, "INSERT INTO probe VALUES (?, ?, ?)", error, sizeof error);
	statement.BindInt(0, 3);
	statement.BindString(1, "bound'", true);
	statement.BindFloat(2, 0.25);
	Say("%d", SQL_Execute(statement));
	Say("%d", SQL_GetAffectedRows(statement));

	rows = SQL_Query(db, "SELECT * FROM probe ORDER BY id");
	ShowRows(rows);
	Say("%d %d", rows.FieldNameToNum("NAME", written), rows.FieldNameToNum("name", written));
}

void Fault(int which)
{
	rows.Rewind();
	if (which > 0) rows.FetchRow();
	switch (which)
	{
		case 0: rows.FetchInt(0);
		case 1: rows.FetchInt(3);
		case 2: rows.IsFieldNull(-1);
		case 3: rows.FieldNumToName(3, error, sizeof error);
		case 4: statement.BindInt(3, 0);
		case 5: SQL_FetchRow(db);
		case 6: SQL_FastQuery(rows, "SELECT 1");
		case 7: SQL_GetError(null, error, sizeof error);
	}
}

void Threaded()
{
	Database.Connect(OnConnect, "absent", 5);
	db.Query(OnQuery, "SELECT name FROM probe WHERE id = 3", 1);
	db.Query(OnQuery, "SELECT nothing_here FROM probe", 2);
	db.Query(OnQuery, "UPDATE probe SET share = 1.5 WHERE id < 3", 3);
	for (int lastId = 4; lastId <= 5; lastId++)
	{
		char query[64];
		Transaction transaction = new Transaction();
		transaction.AddQuery("INSERT INTO probe (id) VALUES (4)", 10);
		FormatEx(query, sizeof query, "INSERT INTO probe (id) VALUES (%d)", lastId);
		transaction.AddQuery(query, 11);
		transaction.AddQuery("SELECT id FROM probe WHERE id > 3", 12);
		db.Execute(transaction, OnCommit, OnRollBack, lastId);
	}
}

void OnConnect(Database connection, const char[] message, any data)
{
	Say("connect %d [%s] %d", connection != null, message, data);
}

void OnQuery(Database connection, DBResultSet result, const char[] message, any data)
{
	Say("query %d [%s] %d", data, message, connection.IsSameConnection(db));
	if (result && result.HasResults) ShowRows(result);
	else if (result) Say("changed %d", result.AffectedRows);
}

void OnCommit(Database connection, any data, int count, DBResultSet[] results, any[] cells)
{
	Say("commit %d %d %d %d", data, count, cells[2], results[0].AffectedRows);
	ShowRows(results[2]);
	Handle clone = CloneHandle(results[2]);
	CloseHandle(clone);
	Say("a clone outlives its closing %d", IsValidHandle(clone));
}

void OnRollBack(Database connection, any data, int count, const char[] message, int index, any[] cells)
{
	Say("roll back %d %d [%s] %d %d", data, count, message, index, cells[index]);
}

// Unloading has delivered whatever was queued, and from now on a query runs at once.
public void OnPluginEnd()
{
	db.Query(OnQuery, "SELECT COUNT(*) AS total FROM probe", 9);
	Say("after the last query");
}
