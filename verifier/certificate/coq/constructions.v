(* CLAIM *)

(** ** Schemes from schemes, as in Sedoglavic's paper. Each operation is proved right once, with its count.

    The argument is over the integers, where a scheme is right when its products sum to the trace. *)

Record shaped := Shaped { rows : nat; inner : nat; columns : nat; denominator : Z; products : list product }.
Definition rank (s : shaped) : nat := length (products s).

Definition integers : ring := {|
  carrier := Z; zero := 0%Z; one := 1%Z; opp := Z.opp; add := Z.add; mul := Z.mul;
  add_assoc := Z.add_assoc; add_comm := Z.add_comm; add_zero := Z.add_0_r; add_opp := Z.add_opp_diag_r;
  mul_assoc := Z.mul_assoc; one_mul := Z.mul_1_l; mul_one := Z.mul_1_r;
  mul_add := Z.mul_add_distr_l; add_mul := Z.mul_add_distr_r |}.
Open Scope Z_scope.
Definition numbers := positive -> positive -> Z.
Definition total_of {X} (xs : list X) (f : X -> Z) : Z := @sum integers X xs f.
Definition range (n : nat) : list positive := map Pos.of_nat (seq 1 n).
Definition linear_form (terms : list term) (A : numbers) : Z :=
  total_of terms (fun t => coefficient t * A (row t) (column t)).
Definition trilinear (t : product) (A B C : numbers) : Z :=
  linear_form (U t) A * linear_form (V t) B * linear_form (W t) C.
Definition tensor (scheme : list product) (A B C : numbers) : Z := total_of scheme (fun t => trilinear t A B C).
Definition over (n m p : nat) (f : positive -> positive -> positive -> Z) : Z :=
  total_of (range n) (fun i => total_of (range m) (fun j => total_of (range p) (f i j))).
Definition trace (n m p : nat) (A B C : numbers) : Z := over n m p (fun i j k => A i j * B j k * C i k).
(* Modulo q, which is 0 for a scheme over Z or Q. *)
Definition congruent (q x y : Z) : Prop := (q | x - y).
Record right (q : Z) (s : shaped) : Prop := { sums_to_trace : forall A B C,
  congruent q (tensor (products s) A B C) (denominator s * trace (rows s) (inner s) (columns s) A B C) }.

(* The standard library has these two, under names that changed with Coq 8.20. *)
Lemma length_mapped X Y (f : X -> Y) xs : length (map f xs) = length xs.
Proof. induction xs; simpl; congruence. Qed.
Lemma length_appended X (xs more : list X) : length (xs ++ more) = (length xs + length more)%nat.
Proof. induction xs; simpl; congruence. Qed.

(** *** Sums of integers *)

Section Totals.
Context {X Y : Type}.
Implicit Types (xs : list X) (f g : X -> Z).
Lemma total_cons x xs f : total_of (x :: xs) f = f x + total_of xs f.
Proof. reflexivity. Qed.
Lemma total_ext xs f g : (forall x, In x xs -> f x = g x) -> total_of xs f = total_of xs g.
Proof. apply (@sum_ext integers). Qed.
Lemma total_nothing xs f : (forall x, In x xs -> f x = 0) -> total_of xs f = 0.
Proof. apply (@sum_zero integers). Qed.
Lemma total_app xs more f : total_of (xs ++ more) f = total_of xs f + total_of more f.
Proof. apply (@sum_app integers). Qed.
Lemma total_add xs f g : total_of xs (fun x => f x + g x) = total_of xs f + total_of xs g.
Proof. apply (@sum_add integers). Qed.
Lemma total_scale c xs f : total_of xs (fun x => c * f x) = c * total_of xs f.
Proof. apply (@sum_scale integers). Qed.
Lemma total_map (h : Y -> X) ys f : total_of (map h ys) f = total_of ys (fun y => f (h y)).
Proof. apply (@sum_map integers). Qed.
Lemma total_flat_map (h : Y -> list X) ys f : total_of (flat_map h ys) f = total_of ys (fun y => total_of (h y) f).
Proof. apply (@sum_flat_map integers). Qed.
Lemma total_swap xs (ys : list Y) (h : X -> Y -> Z) :
  total_of ys (fun y => total_of xs (fun x => h x y)) = total_of xs (fun x => total_of ys (fun y => h x y)).
Proof. apply (@sum_swap integers). Qed.
End Totals.
Ltac termwise := apply total_ext; intros ? ?.

Lemma congruent_eq q x y : x = y -> congruent q x y.
Proof. intros ->. exists 0. ring. Qed.
Lemma congruent_add q x y x' y' : congruent q x y -> congruent q x' y' -> congruent q (x + x') (y + y').
Proof. intros [a ?] [b ?]. exists (a + b). lia. Qed.
Lemma congruent_scale q c x y : congruent q x y -> congruent q (c * x) (c * y).
Proof. intros [a ?]. exists (c * a). nia. Qed.
Lemma congruent_trans q x y z : congruent q x y -> congruent q y z -> congruent q x z.
Proof. intros [a ?] [b ?]. exists (a + b). lia. Qed.
Lemma congruent_same q x y x' y' : congruent q x y -> x' = x -> y' = y -> congruent q x' y'.
Proof. congruence. Qed.
Lemma total_congruent q X (xs : list X) f g :
  (forall x, In x xs -> congruent q (f x) (g x)) -> congruent q (total_of xs f) (total_of xs g).
Proof.
  induction xs as [|x xs IH]; intro each; [now apply congruent_eq|].
  apply congruent_add; [|apply IH; intros]; apply each; simpl; auto.
Qed.

Definition shift (a : nat) (i : positive) : positive := Pos.of_nat (a + Pos.to_nat i).
Lemma in_range n i : In i (range n) <-> (Pos.to_nat i <= n)%nat.
Proof.
  unfold range. rewrite in_map_iff. split.
  - intros (k & <- & inside). apply in_seq in inside. lia.
  - exists (Pos.to_nat i). rewrite in_seq. lia.
Qed.
Lemma range_succ n : range (S n) = range n ++ [Pos.of_nat (S n)].
Proof. unfold range. now rewrite seq_S, map_app. Qed.
Lemma total_split a b f :
  total_of (range (a + b)) f = total_of (range a) f + total_of (range b) (fun i => f (shift a i)).
Proof.
  induction b as [|b IH]; [rewrite Nat.add_0_r; symmetry; apply Z.add_0_r|].
  rewrite Nat.add_succ_r, !range_succ, !total_app, IH, !total_cons, <- Z.add_assoc.
  do 4 f_equal. unfold shift. lia.
Qed.
Lemma total_pad a b f : (a <= b)%nat -> (forall i, (a < Pos.to_nat i)%nat -> f i = 0) ->
  total_of (range b) f = total_of (range a) f.
Proof.
  intros longer padding. replace b with (a + (b - a))%nat by lia.
  rewrite total_split, (total_nothing (range (b - a))); [ring|]. intros. apply padding. unfold shift. lia.
Qed.
Lemma total_single n i f : (Pos.to_nat i <= n)%nat -> (forall j, j <> i -> f j = 0) -> total_of (range n) f = f i.
Proof.
  intros inside others. rewrite (total_pad (S (Pos.to_nat i - 1))) by (intros; try apply others; lia).
  rewrite range_succ, total_app, total_nothing by (intros j ?%in_range; apply others; lia).
  rewrite total_cons. replace (Pos.of_nat _) with i by lia. apply Z.add_0_r.
Qed.

Lemma over_ext n m p f g : (forall i j k, f i j k = g i j k) -> over n m p f = over n m p g.
Proof. intro same. do 3 termwise. apply same. Qed.
Lemma over_scale c n m p f : over n m p (fun i j k => c * f i j k) = c * over n m p f.
Proof. unfold over. do 2 (rewrite <- total_scale; termwise). apply total_scale. Qed.
Lemma over_swap X (xs : list X) n m p f :
  total_of xs (fun x => over n m p (f x)) = over n m p (fun i j k => total_of xs (fun x => f x i j k)).
Proof. unfold over. do 2 (rewrite total_swap; termwise). apply (total_swap (range p) xs). Qed.
Lemma form_ext terms A A' : (forall i j, A i j = A' i j) -> linear_form terms A = linear_form terms A'.
Proof. intro same. termwise. now rewrite same. Qed.
Lemma form_scaled c terms A : linear_form (scaled c terms) A = c * linear_form terms A.
Proof. unfold linear_form, scaled. rewrite total_map, <- total_scale. termwise. simpl. ring. Qed.

(** *** The symmetries *)

Definition flipped : list term -> list term := map (fun t => T (column t) (row t) (coefficient t)).
Definition flip (A : numbers) : numbers := fun i j => A j i.
Lemma form_flipped terms A : linear_form (flipped terms) A = linear_form terms (flip A).
Proof. apply total_map. Qed.

Definition rotate (s : shaped) : shaped := Shaped (inner s) (columns s) (rows s) (denominator s)
  (map (fun t => Product (V t) (flipped (W t)) (flipped (U t))) (products s)).
Definition transpose (s : shaped) : shaped := Shaped (columns s) (inner s) (rows s) (denominator s)
  (map (fun t => Product (flipped (V t)) (flipped (U t)) (flipped (W t))) (products s)).

Theorem rotate_right q s : right q s -> right q (rotate s).
Proof.
  intros [known]. split. intros A B C. apply (congruent_same _ _ _ _ _ (known (flip C) A (flip B))); simpl.
  - unfold tensor, trilinear. rewrite total_map. termwise. simpl. rewrite !form_flipped. ring.
  - f_equal. unfold trace, over, flip. rewrite (total_swap _ (range (rows s))). termwise.
    rewrite total_swap. do 2 termwise. ring.
Qed.
Theorem transpose_right q s : right q s -> right q (transpose s).
Proof.
  intros [known]. split. intros A B C. apply (congruent_same _ _ _ _ _ (known (flip B) (flip A) (flip C))); simpl.
  - unfold tensor, trilinear. rewrite total_map. termwise. simpl. rewrite !form_flipped. ring.
  - f_equal. unfold trace, over, flip. rewrite total_swap, (total_swap _ (range (rows s))). termwise.
    rewrite total_swap. do 2 termwise. ring.
Qed.
Theorem rotate_rank s : rank (rotate s) = rank s.
Proof. apply length_mapped. Qed.
Theorem transpose_rank s : rank (transpose s) = rank s.
Proof. apply length_mapped. Qed.

(** *** A common denominator, and leaving out the products that are zero *)

Definition rescaled (d : Z) (s : shaped) : list product :=
  let c := d / denominator s in map (fun t => Product (U t) (V t) (scaled c (W t))) (products s).
Lemma rescaled_right q d s A B C : right q s -> (denominator s | d) ->
  congruent q (tensor (rescaled d s) A B C) (d * trace (rows s) (inner s) (columns s) A B C).
Proof.
  intros [known] divides.
  apply (congruent_same _ _ _ _ _ (congruent_scale _ (d / denominator s) _ _ (known A B C))).
  - unfold tensor, rescaled, trilinear. rewrite total_map, <- total_scale. termwise. simpl.
    rewrite form_scaled. ring.
  - rewrite Z.mul_assoc. f_equal. destruct divides as [c ->].
    destruct (Z.eq_dec (denominator s) 0) as [->|?]; [ring | now rewrite Z.div_mul].
Qed.

Definition has_terms (t : product) : bool :=
  match U t, V t, W t with _ :: _, _ :: _, _ :: _ => true | _, _, _ => false end.
Definition prune (s : shaped) : shaped :=
  Shaped (rows s) (inner s) (columns s) (denominator s) (filter has_terms (products s)).
Theorem prune_right q s : right q s -> right q (prune s).
Proof.
  intros [known]. split. intros A B C. apply (congruent_same _ _ _ _ _ (known A B C)); [|reflexivity].
  clear known. unfold tensor. simpl products. induction (products s) as [|t scheme IH]; [reflexivity|].
  cbn [filter]. destruct (has_terms t) eqn:test; rewrite ?total_cons, IH; [reflexivity|].
  replace (trilinear t A B C) with 0; [reflexivity|]. unfold has_terms, trilinear in *.
  destruct (U t), (V t), (W t); try discriminate; change (linear_form [] _) with 0; ring.
Qed.

(** *** Sums: two schemes side by side along p. The symmetries give the other two dimensions. *)

Definition shifted (a : nat) : list term -> list term := map (fun t => T (row t) (shift a (column t)) (coefficient t)).
Definition beside (s s' : shaped) : shaped :=
  let d := Z.lcm (denominator s) (denominator s') in
  Shaped (rows s) (inner s) (columns s + columns s') d (rescaled d s ++
    map (fun t => Product (U t) (shifted (columns s) (V t)) (shifted (columns s) (W t))) (rescaled d s')).
Theorem beside_right q s s' :
  right q s -> right q s' -> (rows s', inner s') = (rows s, inner s) -> right q (beside s s').
Proof.
  intros first second [= same_rows same_inner]. split. intros A B C. simpl.
  set (d := Z.lcm _ _). pose (later (M : numbers) i k := M i (shift (columns s) k)).
  apply (congruent_same _ _ _ _ _ (congruent_add _ _ _ _ _
    (rescaled_right q d s A B C first (Z.divide_lcm_l _ _))
    (rescaled_right q d s' A (later B) (later C) second (Z.divide_lcm_r _ _)))).
  - unfold tensor. rewrite total_app, total_map. f_equal. termwise.
    unfold trilinear, linear_form, shifted. simpl. now rewrite !total_map.
  - rewrite same_rows, same_inner, <- Z.mul_add_distr_l. f_equal. unfold trace, over.
    do 2 (rewrite <- total_add; termwise). apply total_split.
Qed.
Theorem beside_rank s s' : rank (beside s s') = (rank s + rank s')%nat.
Proof. unfold rank, beside, rescaled. simpl. now rewrite length_appended, !length_mapped. Qed.

(** *** Divide: an outer scheme on blocks, which are padded with zeros, and a scheme for each of its products *)

(* A cut lists the sizes of the blocks along one dimension. *)
Definition size (cut : list nat) (block : positive) : nat := nth (Pos.to_nat block - 1) cut O.
Definition start (cut : list nat) (block : positive) : nat := list_sum (firstn (Pos.to_nat block - 1) cut).
Definition within (cut : list nat) (block i : positive) : bool := (Pos.to_nat i <=? size cut block)%nat.
Definition at_block (cut : list nat) (block i : positive) (f : positive -> Z) : Z :=
  if within cut block i then f (shift (start cut block) i) else 0.
(* The matrix that has entry (i, j) of each block. *)
Definition across (down along : list nat) (A : numbers) (i j : positive) : numbers :=
  fun I J => at_block down I i (fun r => at_block along J j (A r)).

Definition in_blocks (down along : list nat) (blocks entries : list term) : list term :=
  flat_map (fun b => flat_map (fun e =>
    if (within down (row b) (row e) && within along (column b) (column e))%bool
    then [T (shift (start down (row b)) (row e)) (shift (start along (column b)) (column e))
            (coefficient b * coefficient e)]
    else []) entries) blocks.
Definition common (parts : list shaped) : Z := fold_right (fun s => Z.lcm (denominator s)) 1 parts.
Definition divide (ns ms ps : list nat) (outer : shaped) (parts : list shaped) : shaped :=
  Shaped (list_sum ns) (list_sum ms) (list_sum ps) (common parts * denominator outer)
    (flat_map (fun '(b, part) => map (fun e =>
       Product (in_blocks ns ms (U b) (U e)) (in_blocks ms ps (V b) (V e)) (in_blocks ns ps (W b) (W e)))
       (rescaled (common parts) part)) (combine (products outer) parts)).

(* Peeling: along a dimension, a part need only be as long as the blocks of one of the two factors that share it. *)
Definition covers (length : nat) (cut : list nat) (side : term -> positive) (blocks : list term) : bool :=
  forallb (fun b => size cut (side b) <=? length)%nat blocks.
Definition fits (ns ms ps : list nat) (b : product) (part : shaped) : bool :=
  (covers (rows part) ns row (U b) || covers (rows part) ns row (W b)) &&
  (covers (inner part) ms column (U b) || covers (inner part) ms row (V b)) &&
  (covers (columns part) ps column (V b) || covers (columns part) ps column (W b)).
Definition all_fit (ns ms ps : list nat) (outer : shaped) (parts : list shaped) : bool :=
  (length ns =? rows outer)%nat && (length ms =? inner outer)%nat && (length ps =? columns outer)%nat &&
  (length parts =? rank outer)%nat && forallb (fun '(b, part) => fits ns ms ps b part) (combine (products outer) parts).

Definition combined (down along : list nat) (blocks : list term) (A : numbers) : numbers :=
  fun i j => linear_form blocks (across down along A i j).
Lemma form_in_blocks down along blocks entries A :
  linear_form (in_blocks down along blocks entries) A = linear_form entries (combined down along blocks A).
Proof.
  unfold combined, linear_form, in_blocks. rewrite total_flat_map.
  erewrite total_ext by (intros; apply total_flat_map). rewrite total_swap. termwise.
  rewrite <- total_scale. termwise. unfold across, at_block.
  destruct (within down _ _), (within along _ _); cbn -[Z.mul Z.add]; ring.
Qed.
Lemma beyond length cut side blocks b i : covers length cut side blocks = true -> In b blocks ->
  (length < Pos.to_nat i)%nat -> within cut (side b) i = false.
Proof.
  unfold covers. rewrite forallb_forall. intros all ?%all%Nat.leb_le ?. apply Nat.leb_gt. lia.
Qed.
Lemma rows_padding length down along blocks A i j : covers length down row blocks = true ->
  (length < Pos.to_nat i)%nat -> combined down along blocks A i j = 0.
Proof. intros. apply total_nothing. intros. unfold across, at_block. erewrite beyond by eauto. ring. Qed.
Lemma columns_padding length down along blocks A i j : covers length along column blocks = true ->
  (length < Pos.to_nat j)%nat -> combined down along blocks A i j = 0.
Proof.
  intros. apply total_nothing. intros. unfold across, at_block. erewrite (beyond _ along) by eauto.
  destruct (within _ _ _); ring.
Qed.
Lemma total_resize a b f : (forall i, (a < Pos.to_nat i)%nat -> f i = 0) ->
  (forall i, (b < Pos.to_nat i)%nat -> f i = 0) -> total_of (range a) f = total_of (range b) f.
Proof. intros. destruct (Nat.le_ge_cases a b); [symmetry|]; now apply total_pad. Qed.
Lemma all_covered cut side blocks : covers (list_sum cut) cut side blocks = true.
Proof.
  apply forallb_forall. intros b _. apply Nat.leb_le. unfold size. generalize (Pos.to_nat (side b) - 1)%nat.
  induction cut as [|c cut IH]; intros [|k]; simpl; try specialize (IH k); lia.
Qed.

(* What is peeled off is all zero. *)
Lemma peeled_trace ns ms ps b part A B C : fits ns ms ps b part = true ->
  let trace_of n m p := trace n m p (combined ns ms (U b) A) (combined ms ps (V b) B) (combined ns ps (W b) C) in
  trace_of (rows part) (inner part) (columns part) = trace_of (list_sum ns) (list_sum ms) (list_sum ps).
Proof.
  intros [[along_n%Bool.orb_prop along_m%Bool.orb_prop]%andb_prop along_p%Bool.orb_prop]%andb_prop.
  pose proof (all_covered ns row (U b)) as all_n. pose proof (all_covered ms row (V b)) as all_m.
  pose proof (all_covered ps column (V b)) as all_p.
  simpl. unfold trace, over.
  rewrite (total_resize (rows part) (list_sum ns));
    [termwise; rewrite (total_resize (inner part) (list_sum ms)); [termwise; apply total_resize|..]|..];
    intros ? past; repeat (apply total_nothing; intros ? ?);
    destruct along_n, along_m, along_p;
    match goal with covered : covers _ _ _ _ = true |- _ =>
      (rewrite (rows_padding _ _ _ _ _ _ _ covered past) || rewrite (columns_padding _ _ _ _ _ _ _ covered past)); ring
    end.
Qed.

(* The positions within the blocks are each position once. *)
Lemma total_blocks cut : forall longest f, (list_sum cut <= longest)%nat ->
  total_of (range longest) (fun i => total_of (range (length cut)) (fun I => at_block cut I i f)) =
  total_of (range (list_sum cut)) f.
Proof.
  induction cut as [|c cut IH]; intros longest f bound; [now apply total_nothing|].
  change (length (c :: cut)) with (1 + length cut)%nat. change (list_sum (c :: cut)) with (c + list_sum cut)%nat in *.
  erewrite total_ext by (intros; apply total_split).
  rewrite total_add, total_split, <- (IH longest) by lia. f_equal.
  - rewrite (total_pad c); [termwise | lia | intros]; cbn -[Z.add Nat.leb]; unfold at_block, within;
      change (size (c :: cut) 1) with c; destruct (Nat.leb_spec (Pos.to_nat x) c) || destruct (Nat.leb_spec (Pos.to_nat i) c);
      rewrite ?in_range in *; try lia.
    rewrite Z.add_0_r. f_equal. unfold shift. change (start (c :: cut) 1) with O. lia.
  - termwise. apply total_ext. intros I _. unfold at_block, within, size, start.
    replace (Pos.to_nat (shift 1 I) - 1)%nat with (S (Pos.to_nat I - 1)) by (unfold shift; lia). simpl.
    destruct (_ <=? _)%nat; [f_equal; unfold shift; lia | reflexivity].
Qed.
Lemma at_block_total X cut I i (xs : list X) f :
  total_of xs (fun x => at_block cut I i (f x)) = at_block cut I i (fun r => total_of xs (fun x => f x r)).
Proof. unfold at_block. destruct (within cut I i); [reflexivity | now apply total_nothing]. Qed.
Lemma whole_trace ns ms ps A B C :
  over (list_sum ns) (list_sum ms) (list_sum ps) (fun i j k =>
    trace (length ns) (length ms) (length ps) (across ns ms A i j) (across ms ps B j k) (across ns ps C i k)) =
  trace (list_sum ns) (list_sum ms) (list_sum ps) A B C.
Proof.
  unfold trace, over. symmetry. rewrite <- (total_blocks ns (list_sum ns)) by easy. apply total_ext. intros i _.
  symmetry. erewrite total_ext by (intros; apply total_swap). rewrite total_swap. apply total_ext. intros I _.
  unfold across. unfold at_block at 1 5 7. destruct (within ns I i).
  2: now repeat (apply total_nothing; intros ? ?).
  symmetry. rewrite <- (total_blocks ms (list_sum ms)) by easy. apply total_ext. intros j _.
  symmetry. rewrite total_swap. apply total_ext. intros J _.
  unfold at_block at 1 2 5. destruct (within ms J j).
  2: now repeat (apply total_nothing; intros ? ?).
  symmetry. rewrite <- (total_blocks ps (list_sum ps)) by easy. apply total_ext. intros k _. apply total_ext. intros K _.
  unfold at_block. destruct (within ps K k); ring.
Qed.
Lemma common_multiple s parts : In s parts -> (denominator s | common parts).
Proof.
  induction parts as [|first parts IH]; intros []; subst; simpl; [apply Z.divide_lcm_l|].
  eapply Z.divide_trans; [now apply IH | apply Z.divide_lcm_r].
Qed.
Lemma firsts X Y (xs : list X) : forall ys : list Y, length ys = length xs -> map fst (combine xs ys) = xs.
Proof. induction xs as [|x xs IH]; intros [|y ys] [=]; simpl; [|rewrite IH]; easy. Qed.

Theorem divide_right q ns ms ps outer parts : right q outer -> Forall (right q) parts ->
  all_fit ns ms ps outer parts = true -> right q (divide ns ms ps outer parts).
Proof.
  intros [outer_right] parts_right. unfold all_fit. rewrite !Bool.andb_true_iff, !Nat.eqb_eq, forallb_forall.
  intros [[[[n_blocks m_blocks] p_blocks] one_each] fit]. rewrite Forall_forall in parts_right.
  split. intros A B C. cbn [divide products denominator rows inner columns]. rewrite <- Z.mul_assoc.
  (* Each part gives the trace of its three combinations of blocks. *)
  apply (congruent_trans _ _ (common parts * total_of (products outer) (fun b =>
    trace (list_sum ns) (list_sum ms) (list_sum ps)
      (combined ns ms (U b) A) (combined ms ps (V b) B) (combined ns ps (W b) C)))).
  - unfold tensor. rewrite total_flat_map. set (pairs := combine _ _).
    rewrite <- total_scale, <- (firsts _ _ (products outer) parts one_each), total_map.
    apply total_congruent. intros [b part] paired. pose proof (in_combine_r _ _ _ _ paired) as listed.
    cbn [fst]. rewrite <- (peeled_trace _ _ _ _ _ A B C (fit _ paired)).
    eapply congruent_same; [apply rescaled_right, common_multiple; eauto | | reflexivity].
    rewrite total_map. termwise. unfold trilinear. simpl. now rewrite !form_in_blocks.
  (* At each position within the blocks, the outer scheme gives a trace too. *)
  - apply congruent_scale. unfold trace at 1. rewrite over_swap, <- whole_trace, <- over_scale.
    do 3 (apply total_congruent; intros ? _). rewrite n_blocks, m_blocks, p_blocks. apply outer_right.
Qed.
Theorem divide_rank ns ms ps outer parts : length parts = rank outer ->
  rank (divide ns ms ps outer parts) = list_sum (map rank parts).
Proof.
  unfold rank, divide. simpl. generalize (common parts), (products outer).
  induction parts as [|s parts IH]; intros d [|b blocks] [=]; [reflexivity|].
  simpl. unfold rescaled at 1. now rewrite length_appended, !length_mapped, IH.
Qed.

(** *** The Kronecker product is the division into equal blocks *)

Definition kronecker (outer s : shaped) : shaped :=
  divide (repeat (rows s) (rows outer)) (repeat (inner s) (inner outer)) (repeat (columns s) (columns outer))
    outer (repeat s (rank outer)).
Lemma equal_blocks a count side blocks : covers a (repeat a count) side blocks = true.
Proof.
  apply forallb_forall. intros b _. apply Nat.leb_le. unfold size.
  destruct (nth_in_or_default (Pos.to_nat (side b) - 1) (repeat a count) O) as [?%repeat_spec|?]; lia.
Qed.
Lemma sum_of_equals a count : list_sum (repeat a count) = (count * a)%nat.
Proof. induction count; simpl; lia. Qed.
Theorem kronecker_right q outer s : right q outer -> right q s -> right q (kronecker outer s).
Proof.
  intros. apply divide_right; [easy | now apply Forall_forall; intros ? ->%repeat_spec |].
  unfold all_fit. rewrite !repeat_length, !Nat.eqb_refl. apply forallb_forall.
  intros [b part] ->%in_combine_r%repeat_spec. unfold fits. now rewrite !equal_blocks.
Qed.
Theorem kronecker_rank outer s : rank (kronecker outer s) = (rank outer * rank s)%nat.
Proof.
  unfold kronecker. rewrite divide_rank by apply repeat_length. induction (rank outer); simpl; lia.
Qed.

(** *** Between right schemes and the checker of part 2 *)

Lemma number_integers c : number integers c = c.
Proof.
  revert c. apply (same_steps integers _ (fun c => c) 1); intros; [reflexivity | apply number_succ |].
  symmetry. apply Z.add_1_l.
Qed.
Definition only (i j : positive) : numbers := fun r c => if (Pos.eqb r i && Pos.eqb c j)%bool then 1 else 0.
Lemma form_only terms i k : linear_form terms (only i k) = weight terms i k.
Proof.
  unfold linear_form. induction terms as [|t terms IH]; [reflexivity|].
  rewrite total_cons, IH. unfold only. simpl. destruct (_ && _)%bool; ring.
Qed.
Lemma only_here i j : only i j i j = 1.
Proof. unfold only. now rewrite !Pos.eqb_refl. Qed.
Lemma only_elsewhere i j r c : r <> i \/ c <> j -> only i j r c = 0.
Proof. unfold only. destruct (Pos.eqb_spec r i), (Pos.eqb_spec c j); tauto. Qed.
Lemma error_at m d scheme A B i k : bilinear integers A B (residual m d scheme i k) =
  tensor scheme A B (only i k) - d * total_of (range (Pos.to_nat m)) (fun j => A i j * B j k).
Proof.
  rewrite bilinear_residual, number_integers. unfold Z.sub. rewrite <- Z.mul_opp_l. apply (f_equal2 Z.add); [|easy].
  apply total_ext. intros t _. unfold trilinear. rewrite number_integers, form_only.
  assert (same : forall terms M, @form integers terms M = linear_form terms M).
  { intros. apply total_ext. intros. now rewrite number_integers. }
  rewrite !same. simpl. ring.
Qed.

Lemma total_divisible q X (test : X -> bool) t : forall value : positive -> X -> Z,
  (forall k x, test x = true -> (q | value k x)) -> everywhere test t = true -> (q | total integers value t).
Proof.
  induction t as [|l IHl x r IHr]; simpl; intros value each passed; [apply Z.divide_0_r|].
  apply andb_prop in passed as [[here even]%andb_prop odd]. auto using Z.divide_add_r.
Qed.
Definition inside (n p : positive) (t : product) : bool :=
  forallb (fun w => (row w <=? n) && (column w <=? p))%positive%bool (W t).
Definition listed (n m p : positive) (d : Z) := Shaped (Pos.to_nat n) (Pos.to_nat m) (Pos.to_nat p) d.
Lemma form_by_entries n p t C : inside n p t = true -> linear_form (W t) C =
  total_of (range (Pos.to_nat n)) (fun i => total_of (range (Pos.to_nat p)) (fun k =>
    C i k * linear_form (W t) (only i k))).
Proof.
  unfold inside, linear_form. rewrite forallb_forall. intro all. symmetry.
  erewrite total_ext by (intros; erewrite total_ext by (intros; symmetry; apply total_scale); apply total_swap).
  rewrite total_swap. apply total_ext. intros w [?%Pos.leb_le ?%Pos.leb_le]%all%andb_prop.
  rewrite (total_single _ (row w)), (total_single _ (column w)), only_here; intros; try lia;
    try (apply total_nothing; intros); rewrite only_elsewhere by auto; ring.
Qed.
Theorem listed_right q n m p d scheme :
  (check n m p d q scheme && forallb (inside n p) scheme)%bool = true -> right q (listed n m p d scheme).
Proof.
  intros [passed all_inside]%andb_prop. unfold check in passed. rewrite forallb_forall in passed, all_inside.
  split. intros A B C. simpl.
  pose (weighed f := total_of (range (Pos.to_nat n)) (fun i => total_of (range (Pos.to_nat p)) (fun k => C i k * f i k))).
  apply (congruent_same _ (weighed (fun i k => tensor scheme A B (only i k)))
    (weighed (fun i k => d * total_of (range (Pos.to_nat m)) (fun j => A i j * B j k)))); unfold weighed.
  - apply total_congruent. intros i here%passed. rewrite forallb_forall in here.
    apply total_congruent. intros k vanishes%here. apply congruent_scale. unfold congruent. rewrite <- error_at.
    revert vanishes. apply total_divisible. intros ? ?. apply total_divisible. intros ? ? vanishes.
    apply Z.divide_mul_r. revert vanishes. apply total_divisible. intros ? ?. apply total_divisible.
    intros ? c multiple%Z.eqb_eq. rewrite number_integers, multiple. apply Z.divide_mul_l, Z.divide_factor_l.
  - symmetry. unfold tensor.
    erewrite total_ext by (intros; erewrite total_ext by (intros; symmetry; apply total_scale); apply total_swap).
    rewrite total_swap. apply total_ext. intros t listed. unfold trilinear.
    rewrite (form_by_entries n p t C) by auto. do 2 (rewrite <- total_scale; termwise). ring.
  - unfold trace, over. rewrite <- total_scale. termwise. rewrite total_swap, <- total_scale. termwise.
    rewrite <- !total_scale. termwise. ring.
Qed.

(* If a tree fails a test, it does so at one key, which the right matrix picks out. *)
Lemma culprit X (test : X -> bool) t : everywhere test t = false -> exists key x, test x = false /\
  forall value : positive -> X -> Z, (forall k y, k <> key -> value k y = 0) -> total integers value t = value key x.
Proof.
  assert (nothing : forall t (value : positive -> X -> Z), (forall k y, value k y = 0) -> total integers value t = 0).
  { clear. induction t as [|l IHl x r IHr]; intros value zero; simpl; now rewrite ?zero, ?IHl, ?IHr. }
  induction t as [|l IHl x r IHr]; simpl; [discriminate|].
  intros [[here|(key & y & ? & picks)%IHl]%Bool.andb_false_elim|(key & y & ? & picks)%IHr]%Bool.andb_false_elim;
    [exists xH, x | exists (xO key), y | exists (xI key), y]; split; try assumption; intros value others;
    rewrite ?picks, ?nothing, ?(others xH) by (intros; try apply others; congruence); ring.
Qed.
Lemma table_culprit X (test : X -> bool) t : everywhere (everywhere test) t = false -> exists i j x, test x = false /\
  forall value : positive -> positive -> X -> Z, (forall r c y, r <> i \/ c <> j -> value r c y = 0) ->
  table_total integers value t = value i j x.
Proof.
  intros (i & line & (j & x & fails & picks_column)%culprit & picks_row)%culprit. exists i, j, x.
  split; [assumption|]. intros value others. unfold table_total. rewrite picks_row; [auto|].
  intros r y elsewhere. apply (total_zero integers _ (fun _ => true)); [intros; apply others; auto|].
  clear. induction y as [|l IHl ? r IHr]; simpl; now rewrite ?IHl, ?IHr.
Qed.
Theorem right_passes q s n m p d : right q s ->
  (rows s, inner s, columns s, denominator s) = (Pos.to_nat n, Pos.to_nat m, Pos.to_nat p, d) ->
  check n m p d q (products s) = true.
Proof.
  intros [known] [= same_n same_m same_p same_d]. rewrite same_n, same_m, same_p, same_d in known.
  apply forallb_forall. intros i ?%in_range. apply forallb_forall. intros k ?%in_range.
  destruct (everywhere _ _) eqn:failed; [reflexivity|].
  apply table_culprit in failed as (a & b & line & (a' & b' & c & fails & picks_B)%table_culprit & picks_A).
  assert (divides : (q | bilinear integers (only a b) (only a' b') (residual m d (products s) i k))).
  { rewrite error_at. apply (congruent_same _ _ _ _ _ (known (only a b) (only a' b') (only i k))); [reflexivity|].
    f_equal. unfold trace, over. rewrite (total_single (Pos.to_nat n) i); [termwise; rewrite (total_single _ k)|..];
      intros; rewrite ?only_here; try lia; repeat (apply total_nothing; intros ? ?);
      rewrite (only_elsewhere i k) by auto; ring. }
  unfold bilinear, linear in divides.
  rewrite picks_A, picks_B, number_integers, !only_here in divides
    by (intros; rewrite (only_elsewhere _ _ r) by assumption; cbn [mul integers]; ring).
  cbn [mul integers] in divides. rewrite <- fails. apply Z.eqb_eq. destruct divides as [x multiple].
  replace c with (x * q) by lia. destruct (Z.eq_dec q 0) as [->|?]; [ring | rewrite Z.div_mul by easy; ring].
Qed.

(** *** Proposition 1 of the paper *)

(* The first block is the short one. *)
Definition strassen : shaped := listed 2 2 2 1 [
  Product [T 1 1 1; T 2 2 1] [T 1 1 1; T 2 2 1] [T 1 1 1; T 2 2 1];
  Product [T 2 2 1] [T 2 1 1; T 1 1 (-1)] [T 1 1 1; T 2 1 1];
  Product [T 2 1 1; T 1 1 (-1)] [T 1 1 1; T 1 2 1] [T 2 2 1];
  Product [T 1 1 1; T 1 2 1] [T 2 2 1] [T 1 2 1; T 1 1 (-1)];
  Product [T 2 1 1; T 2 2 1] [T 1 1 1] [T 2 1 1; T 2 2 (-1)];
  Product [T 1 1 1] [T 1 2 1; T 2 2 (-1)] [T 1 2 1; T 2 2 1];
  Product [T 1 2 1; T 2 2 (-1)] [T 2 1 1; T 2 2 1] [T 1 1 1]].
Definition shape (s : shaped) := (rows s, inner s, columns s).

(* <u+v, u+v, u+v> <= <u,u,u> + 3 <u,u,v> + 3 <u,v,v>. The new scheme needs no denominator that the three do
   not. By right_passes and check_sound, a right scheme multiplies matrices over rings that do not commute. *)
Theorem proposition_1 q (u v : nat) uuu uuv uvv : (u > v)%nat ->
  right q uuu -> right q uuv -> right q uvv ->
  shape uuu = (u, u, u) -> shape uuv = (u, u, v) -> shape uvv = (u, v, v) ->
  exists s, right q s /\ shape s = (u + v, u + v, u + v)%nat /\
    rank s = (rank uuu + 3 * rank uuv + 3 * rank uvv)%nat /\
    (denominator s | denominator uuu * denominator uuv * denominator uvv).
Proof.
  intros longer ? ? ? [= n1 m1 p1] [= n2 m2 p2] [= n3 m3 p3].
  exists (divide [v; u] [v; u] [v; u] strassen
    [uuu; uuv; rotate uuv; rotate (rotate uuv); uvv; rotate uvv; rotate (rotate uvv)]). split; [|split; [|split]].
  - apply divide_right; [| auto 12 using rotate_right |].
    + destruct (listed_right 0 2 2 2 1 (products strassen) eq_refl) as [exact]. split. intros A B C.
      apply congruent_eq, Z.sub_move_0_r, Z.divide_0_l, exact.
    + cbv -[Nat.leb rows inner columns]. cbn -[Nat.leb]. rewrite n1, m1, p1, n2, m2, p2, n3, m3, p3.
      now rewrite !Nat.leb_refl, (proj2 (Nat.leb_le v u)), ?(proj2 (Nat.leb_gt u v)) by lia.
  - unfold shape. simpl. now rewrite Nat.add_0_r, Nat.add_comm.
  - rewrite divide_rank by reflexivity. cbn [map list_sum fold_right]. rewrite !rotate_rank. lia.
  - cbn [divide denominator common fold_right rotate strassen listed]. rewrite Z.mul_1_r.
    repeat apply Z.lcm_least; auto using Z.divide_1_l, Z.divide_mul_l, Z.divide_mul_r, Z.divide_refl.
Qed.
Close Scope Z_scope.
