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

    [Theory]
    [InlineData("parity-table", "transition,ppr", "1-2,0.5|2-3,0.4", "1-2,0.9|2-3,0.8")]
    [InlineData("stopping", "transition,ppr", "0-1,0.5|1+,0.4", "0-1,0.9|1+,0.2")]
    [InlineData(
        "moments",
        "transition,closed_mean,closed_square,open_mean",
        "1-2,30,1000,40|2-3,30,1000,45",
        "1-2,32,1200,35|2-3,30,1000,50"
    )]
    [InlineData("hazard", "from,to,women", "0,1,50|1,2,30|2,4,15|4,9,5", "0,1,20|1,2,40|2,4,25|4,9,15")]
    public void Every_kind_of_table_can_be_split_and_names_what_it_leaves_unread(string command, string header, string north, string south)
    {
        using var scratch = new Scratch();
        string Rows(string region, string rows) => string.Concat(rows.Split('|').Select((row, i) => Invariant($"{region},{row},{i}\n")));
        string both = scratch.Write("both.csv", $"region,{header},cases\n{Rows("North", north)}{Rows("South", south)}");
        Says(Run.Of(command, "--table", both).Messages, "2 populations", "--where, as in region==North", "--split");

        var split = Run.Successful(command, "--table", both, "--split", "--format", "csv");
        var alone = Run.Successful(
            command,
            "--table",
            scratch.Write("south.csv", $"{header}|{south}".Replace('|', '\n')),
            "--format",
            "csv"
        );
        Assert.Equal(
            alone.Rows.Select(row => row["estimate"]),
            split.Rows.Where(row => row["survey"] == "both South").Select(row => row["estimate"])
        );
        Says(split.Messages, "Not used: the numbers in 'cases'");
        Says(Run.Successful(command, "--table", both, "--where", "region==South").Output, ", where region==South");
        Says(Run.Successful("inspect", "--table", both).Output, "North, South", "told apart by region", "cases");
    }

    [Theory]
    [InlineData("age,None,One,Two or more|40-44,100,200,300", "2 or more children")]
    [InlineData("Year,ARDY,ASFR1,ASFR2p|2000,20,0.1,0.1", "vertical parallelograms")]
    [InlineData("age,m1x,m2px|20,0.1,0.1", "rates by age and parity")]
    public void Inspect_shows_what_a_table_is_taken_to_be(string lines, string belief)
    {
        using var scratch = new Scratch();
        Says(Run.Successful("inspect", "--table", scratch.Write("table.csv", lines.Replace('|', '\n'))).Output, belief);
    }
}
