namespace Quintum.Tests;

public class TableFaultTests
{
    [Theory]
    [InlineData("parity-table", "transition,ratio|1-2,0.5", "no column 'ppr'")]
    [InlineData("parity-table", "transition,ppr|1-2,0.5|2-3,1.2", "row 3, column 'ppr': 1.2 is outside [0, 1]")]
    [InlineData("parity-table", "transition,ppr|1-2,0.5|3-4,0.2", "row 3, column 'transition'")]
    [InlineData("parity-table", "transition,ppr|1-2,0.5|02-Mar,0.2", "a spreadsheet may have turned it into a date")]
    [InlineData("stopping", "transition,ppr|0-1,0.5|0-1,0.4", "row 3, column 'transition': 0-1 is already covered")]
    [InlineData("stopping", "transition,ppr|1-2,0.5", "no row for 0-1")]
    [InlineData("hazard", "from,to,women|0,1,-5", "row 2, column 'women': -5 is negative")]
    [InlineData("hazard", "from,to,women|0,2,5|1,3,5", "row 3, column 'from': the bin 1-3 overlaps 0-2")]
    [InlineData("amenorrhoea", "from,to,women|0,3,5|4,7,5", "row 3, column 'from': there is a gap")]
    [InlineData("amenorrhoea", "from,to,women|4,4,5", "row 2, column 'to'")]
    [InlineData(
        "moments",
        "transition,closed_mean,closed_square,open_mean|1-2,30,800,40",
        "row 2, column 'closed_square': 800 is impossible"
    )]
    [InlineData("moments", "transition,closed_mean,closed_square,open_mean|1-2,30,1000,140", "row 2, column 'open_mean'")]
    [InlineData("trend", "entry_year,women,2001,2002|2001,10,6,5", "row 2, column '2002': the events so far add up to 11")]
    [InlineData("indirect", "population,0,1,2,3,4,5,6,7+|A,0.1,0.1,0.2,0.2,0.1,0.1,0.1,0.1", "row 2, column '7+'")]
    public void A_bad_table_names_the_file_the_row_and_the_column(string command, string lines, string message)
    {
        using var scratch = new Scratch();
        var run = Run.Of(command, "--table", scratch.Write("bad.csv", lines.Replace('|', '\n')));
        Assert.Equal((1, ""), (run.Exit, run.Output));
        Says(run.Messages, "bad.csv", message);
    }
}
