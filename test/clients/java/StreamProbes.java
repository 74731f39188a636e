import java.sql.*;
import org.postgresql.PGConnection;

/** The three ways for JDBC to follow a stream table. Each reads a row that is committed after it has begun. */
final class StreamProbes {
  public static void main(String[] arguments) {
    Transcript.probe("cursor", StreamProbes::cursor);
    Transcript.probe("fetch size", StreamProbes::fetchSize);
    Transcript.probe("copy", StreamProbes::copy);
  }

  private static void cursor(Connection connection) throws Exception {
    connection.setAutoCommit(false);
    var statement = connection.createStatement();
    statement.execute("DECLARE feed CURSOR FOR SUBSCRIBE ticks FROM 0");
    Transcript.show(statement.getWarnings().getMessage());
    for (var symbol : new String[] {"B", "C"}) {
      var rows = statement.executeQuery("FETCH 100 feed");
      while (rows.next()) show(rows);
      insert(symbol);
    }
  }

  private static void fetchSize(Connection connection) throws Exception {
    connection.setAutoCommit(false);
    var statement = connection.prepareStatement("SUBSCRIBE ticks FROM ? WHERE sym <> ?");
    statement.setFetchSize(100);
    statement.setLong(1, 1);
    statement.setString(2, "B");
    var rows = statement.executeQuery();
    rows.next();
    show(rows);
    insert("D");
    rows.next();
    show(rows);
  }

  private static void copy(Connection connection) throws Exception {
    var copy = connection.unwrap(PGConnection.class).getCopyAPI().copyOut("COPY (SUBSCRIBE ticks) TO STDOUT CSV");
    insert("E");
    Transcript.show(new String(copy.readFromCopy()).strip());
  }

  private static void show(ResultSet rows) throws SQLException {
    Transcript.show(rows.getLong("stream_offset") + "," + rows.getString("sym"));
  }

  private static void insert(String symbol) throws SQLException {
    try (var writer = Transcript.connect("")) {
      writer.createStatement().execute("INSERT INTO ticks VALUES ('" + symbol + "')");
    }
  }
}
